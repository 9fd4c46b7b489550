// Perspective-correct interpolation: adds fragments to a batch, and fills their slots.
#ifndef PIPELINE_INTERPOLATE_H
#define PIPELINE_INTERPOLATE_H

#include "pipeline/fragment/batch.h"
#include "pipeline/fragment/planes.h"
#include "pipeline/output/color_buffer.h"
#include "pipeline/raster/coverage.h"

// A fragment in one word: its triangle's place in the cluster, whether it covers only part of its
// pixel, that pixel's number, and the first of its samples.
enum { FRAGMENT_PARTIAL = CLUSTER_TRIANGLES, FRAGMENT_PIXEL_SHIFT = 8, FRAGMENT_SAMPLE_SHIFT = 24 };

// Each of these fragments stands for the whole block that it begins. The batch has room for them.
#define interpolate_blocks PER_ISA(interpolate_blocks)
void interpolate_blocks(const tile_grid *grid, const cluster_planes *planes,
                        const int32_t *fragments, int count, batch *to);

// Single fragments, which can be read to the end of their last vector.
#define interpolate_fragments PER_ISA(interpolate_fragments)
void interpolate_fragments(const tile_grid *grid, const cluster_planes *planes,
                           const int32_t *fragments, int count, batch *to);

// Makes a batch of the pixels of a cluster's masks from `first` on, as far as they fit, and returns
// the first that is left. `layout` may be the first part of the planes' own.
#define interpolate_masks PER_ISA(interpolate_masks)
int interpolate_masks(const tile_grid *grid, const cluster_planes *planes, slot_layout layout,
                      const coverage *covered, int first, batch *to);

INLINE void want_covering_triangles(const coverage *covered, int samples, cluster_planes *planes) {
    const uint32_t *next = covered->masks;
    for (int left = covered->mask_count; left; left--, next += 1 + samples)
        planes
            ->wanted[id_of(covered, ((const block_mask *)next)->handle) & (CLUSTER_TRIANGLES - 1)] =
            NONE;
}

// A mask's values from a row of such a batch, back in the lanes that they came from.
INLINE vf unpack(const void *row, int first, unsigned lanes) {
    return (vf)vi_expand(lanes, vi_load((const int32_t *)row + first));
}

#endif
