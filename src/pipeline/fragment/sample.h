// Texture sampling, for a batch of fragments at a time.
#ifndef PIPELINE_SAMPLE_H
#define PIPELINE_SAMPLE_H

#include "pipeline/fragment/batch.h"
#include "pipeline/frame.h"
#include "pipeline/output/color.h"

enum { LEVEL_BITS = 7, LEVEL_ONE = 1 << LEVEL_BITS };

// Where a vector of fragments finds its four texels each in one mip level, and their weights. Those
// of both levels add up to a half, in 16-bit fixed point.
typedef struct footprint {
    uint32_t corner[LANES]; // the lower left one
    vh weights[4];          // the lower row first, from left to right
} footprint;

// Maps of one size and placing share their footprints, so the sampler remembers the last.
typedef struct sampler {
    const vf *u, *v;
    batch_row *derivatives; // as in a batch; NULL to use `fixed_level`
    float fixed_level;
    rst_filter filter;
    bool forces_filter;    // over a map's own
    float footprint_scale; // 2 to the power of the mip bias
    int vectors;

    const rst_map *located; // NULL at first
    footprint fine[BATCH_VECTORS], coarse[BATCH_VECTORS];
    int blended[BATCH_VECTORS]; // the vectors that `coarse` is for
    int blended_count;
} sampler;

INLINE void begin_sampling(sampler *made, batch *fragments, int uv_slot, const frame_state *frame) {
    made->u = fragments->slot[uv_slot];
    made->v = fragments->slot[uv_slot + 1];
    made->derivatives = fragments->derivative;
    made->fixed_level = 0;
    made->filter = frame->params.filter;
    made->forces_filter = frame->params.force_filter;
    made->footprint_scale = frame->footprint_scale;
    made->vectors = vectors_in(fragments);
    made->located = NULL;
}

// Finds the texels of a map, which may be NULL, and starts them on their way into the cache. Other
// work between this and sample_map hides the wait for memory.
#define prefetch_map PER_ISA(prefetch_map)
void prefetch_map(sampler *from, const rst_map *map);

// Filters the texture's bytes as they are.
#define sample_map PER_ISA(sample_map)
void sample_map(sampler *from, const rst_map *map, fixed_color *out);

// The same for a map of colours. Returns whether they are linear light already, for light_of.
#define sample_color PER_ISA(sample_color)
bool sample_color(sampler *from, const rst_map *map, fixed_color *out);

// A cut-out's opacity, and about how much that changes from one side of a pixel to the other.
#define sample_opacity PER_ISA(sample_opacity)
void sample_opacity(sampler *from, const rst_map *map, rst_channel channel, vf *alpha, vf *change);

// The mip level that trilinear filtering reads, in units of 1 / LEVEL_ONE.
#define mip_level PER_ISA(mip_level)
vi mip_level(const sampler *from, const rst_map *map, int vector);

INLINE vf opacity_of(fixed_color texels, bool in_green) {
    return in_green ? low_channel(texels.green_alpha, 1) : high_channel(texels.green_alpha, 1);
}

#endif
