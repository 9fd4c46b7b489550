// Texture sampling, for a batch of fragments at a time.
#ifndef STAGES_SAMPLE_H
#define STAGES_SAMPLE_H

#include "pipeline/stages/color.h"
#include "pipeline/stages/tile.h"

enum { LEVEL_BITS = 7, LEVEL_ONE = 1 << LEVEL_BITS, FILTERED_ONE = 255 * LEVEL_ONE };

// Filtered texels, not yet decoded: two channels in each lane, 0 to
// FILTERED_ONE.
typedef struct filtered {
    vh red_blue, green_alpha;
} filtered;

// Where a vector of fragments finds its four texels each in one mip level, and their weights.
typedef struct footprint {
    uint32_t corner[LANES]; // the lower left one
    vh right_weight, lower_weight, upper_weight;
} footprint;

// Maps of one size and placing share their footprints, so the sampler remembers the last.
typedef struct sampler {
    const vf *u, *v;
    batch_row *derivatives; // as in a batch; NULL to use `fixed_level`
    float fixed_level;
    rst_filter filter;
    int vectors;

    const rst_map *located; // NULL at first
    footprint fine[BATCH_VECTORS], coarse[BATCH_VECTORS];
    int blended[BATCH_VECTORS]; // the vectors that `coarse` is for
    int blended_count;
} sampler;

INLINE void begin_sampling(sampler *made, batch *fragments, int uv_slot, rst_filter filter) {
    made->u = fragments->slot[uv_slot];
    made->v = fragments->slot[uv_slot + 1];
    made->derivatives = fragments->derivative;
    made->filter = filter;
    made->vectors = vectors_in(fragments);
    made->located = NULL;
}

// Finds the texels of a map, which may be NULL, and starts them on their way into the cache. Other
// work between this and sample_map hides the wait for memory.
void aim_at_map(sampler *from, const rst_map *map) PER_ISA(aim_at_map);

// Filters the texture's bytes as they are.
void sample_map(sampler *from, const rst_map *map, filtered *out) PER_ISA(sample_map);

// The same for a map of colours. Returns whether they are linear light already, for linear_color.
bool sample_color(sampler *from, const rst_map *map, filtered *out) PER_ISA(sample_color);

// The mip level that trilinear filtering reads, in units of 1 / LEVEL_ONE.
vi mip_level(const sampler *from, const rst_map *map, int vector) PER_ISA(mip_level);

INLINE vf low_channel(vh halves) {
    return vf_from((vi)halves & 0xffff) * (1.0F / FILTERED_ONE);
}

INLINE vf high_channel(vh halves) {
    return vf_from((vi)halves >> 16) * (1.0F / FILTERED_ONE);
}

INLINE v3 raw_channels(filtered texels) {
    return (v3){low_channel(texels.red_blue), low_channel(texels.green_alpha),
                high_channel(texels.red_blue)};
}

INLINE v3 linear_color(filtered texels, bool is_linear) {
    v3 raw = raw_channels(texels);
    return is_linear ? raw : (v3){decode_srgb(raw.x), decode_srgb(raw.y), decode_srgb(raw.z)};
}

INLINE vf opacity_of(filtered texels, bool in_green) {
    return in_green ? low_channel(texels.green_alpha) : high_channel(texels.green_alpha);
}

#endif
