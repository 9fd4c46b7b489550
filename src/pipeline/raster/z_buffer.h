// The z-buffer. For each sample it keeps the nearest depth and the id of the triangle there, and
// nothing else: shading waits until the winner is known. Such ids are called a visibility buffer.
//
// Most blocks lie inside one triangle. A block like that is kept "whole", as one id and one plane,
// however many samples it has, and is split into samples only when an edge runs through it.
#ifndef PIPELINE_Z_BUFFER_H
#define PIPELINE_Z_BUFFER_H

#include "pipeline/cull/bin.h"
#include "pipeline/raster/coverage.h"

enum { SPLIT = -2 };

typedef struct visibility_buffer {
    _Alignas(
        CACHE_LINE) vi ids[TILE_VECTORS]; // of the split blocks, from each one's first_vector on
    int32_t whole[TILE_BLOCKS + LANES];   // each block's one id, which may be NONE; or SPLIT
} visibility_buffer;

typedef struct z_buffer {
    _Alignas(CACHE_LINE) vf depths[TILE_VECTORS]; // as the ids
    visibility_buffer seen;
    // Bounds on each block's depths: the coarse level that culling reads.
    float farthest[TILE_BLOCKS + LANES], nearest[TILE_BLOCKS + LANES];
    int32_t plane[TILE_BLOCKS + LANES]; // which of `planes` a whole block has
    depth_plane *planes;
    int32_t plane_count;

    const tile_grid *grid;
    const cluster_list *clusters; // to decide between equal depths
    worker *memory;
} z_buffer;

// Returns false without memory.
#define clear_z_buffer PER_ISA(clear_z_buffer)
bool clear_z_buffer(z_buffer *z);

// The depth test: each covered sample takes the triangle if that is nearer than what it has.
#define test_depths PER_ISA(test_depths)
void test_depths(coverage *covered, z_buffer *z);

// For a stage that has the last word on a cluster's samples: turns the runs into masks.
#define unroll_runs PER_ISA(unroll_runs)
void unroll_runs(const tile_grid *grid, const float *hiding, coverage *covered);

// The same, and leaves only the samples that would pass the depth test.
#define keep_visible PER_ISA(keep_visible)
void keep_visible(z_buffer *z, coverage *covered);

// For a stage that reads every sample.
#define split_all_blocks PER_ISA(split_all_blocks)
void split_all_blocks(z_buffer *z);

// occlusion.c: whether every sample in a box is nearer already than that depth
#define is_occluded PER_ISA(is_occluded)
bool is_occluded(z_buffer *z, pixel_box box, float nearest);

// Of the `tied` lanes, those where triangle `id` comes later in the scene than `others`.
#define comes_later PER_ISA(comes_later)
__attribute__((cold)) unsigned comes_later(const cluster_list *clusters, unsigned tied, int32_t id,
                                           const vi *others);

// The lanes of `inside` where a triangle is in front of others. Of equal depths the later wins,
// whichever the tile happened to draw first.
INLINE vmask in_front(const z_buffer *z, vmask inside, vf depth, int32_t id, vf other_depth,
                      const vi *other_ids) {
    vmask nearer = inside & vf_less(other_depth, depth);
    unsigned tied = mask_bits(inside & vf_equal(other_depth, depth));
    if (__builtin_expect(tied != 0, 0))
        nearer |= mask_from_bits(comes_later(z->clusters, tied, id, other_ids));
    return nearer;
}

// The first sample of each of a block's pixels.
INLINE vi first_ids(const z_buffer *z, int block) {
    return z->seen.whole[block] == SPLIT ? z->seen.ids[first_vector(block, z->grid->samples)]
                                         : vi_all(z->seen.whole[block]);
}

INLINE vf first_depths(const z_buffer *z, int block, int samples) {
    if (z->seen.whole[block] == SPLIT)
        return z->depths[first_vector(block, samples)];
    vf depths[MAX_SAMPLES];
    depths_in_block(z->grid, in_all_lanes(&z->planes[z->plane[block]]), (unsigned)block, depths,
                    samples);
    return depths[0];
}

// Gives the samples of a block that was whole, with that id, values of their own.
INLINE void fill_samples(z_buffer *z, unsigned block, int32_t id, int samples) {
    vf *depths = &z->depths[first_vector(block, samples)];
    for (int sample = 0; sample < samples; sample++) {
        z->seen.ids[first_vector(block, samples) + (unsigned)sample] = vi_all(id);
        depths[sample] = vf_all(-INFINITY);
    }
    if (id != NONE)
        depths_in_block(z->grid, in_all_lanes(&z->planes[z->plane[block]]), block, depths, samples);
    z->nearest[block] = INFINITY;
}

INLINE void split_block(z_buffer *z, unsigned block, int samples) {
    int32_t id = z->seen.whole[block];
    z->seen.whole[block] = SPLIT;
    if (id != SPLIT)
        fill_samples(z, block, id, samples);
}

#endif
