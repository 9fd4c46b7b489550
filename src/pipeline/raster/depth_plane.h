// A triangle's depth over the screen. Greater depths are nearer.
#ifndef PIPELINE_DEPTH_PLANE_H
#define PIPELINE_DEPTH_PLANE_H

#include "pipeline/grid.h"

#include <math.h>

typedef struct depth_plane {
    int32_t x, y; // one of its vertices, in subpixels from the viewport's centre
    float depth, per_x, per_y;
    float nearest; // rounding must not carry a depth past what culling assumed
} depth_plane;

// The distances from the triangle's own vertex are exact. So a depth does not depend on the block,
// tile or region that it is worked out in.
INLINE vf depth_at(const depth_plane *slope, vi x, vi y) {
    return (slope->depth + slope->per_y * vf_from(y - slope->y)) +
           slope->per_x * vf_from(x - slope->x);
}

// The depths of all of a block's samples. The four-sample pattern is its own mirror image, which
// saves half of the steps from the centre.
INLINE void depths_in_block(const tile_grid *grid, const depth_plane *slope, unsigned block,
                            vf *depths, int samples) {
    vf center = depth_at(slope, centers_x(grid, block), centers_y(grid, block));
    vf nearest = vf_all(slope->nearest);
    depths[0] = vf_min(center, nearest);
    for (int sample = 0; samples > 1 && sample < (samples == 4 ? 2 : samples); sample++) {
        const uint8_t *offset = sample_offset(grid, sample, samples);
        vf step = vf_all(slope->per_x) * (offset[0] - SUBPIXELS / 2.0F) +
                  vf_all(slope->per_y) * (offset[1] - SUBPIXELS / 2.0F);
        depths[sample] = vf_min(center + step, nearest);
        if (samples == 4)
            depths[3 - sample] = vf_min(center - step, nearest);
    }
}

// Bounds on a plane's depths in a block. Rounded or not, they only rise or fall along a row or a
// column, so the least and the greatest are at two opposite corners.
typedef struct depth_bounds {
    int32_t near_x, near_y, far_x, far_y; // those pixels' centres in the tile's first block
    float margin;                         // more than the step to any sample
} depth_bounds;

INLINE depth_bounds bounds_of(const tile_grid *grid, const depth_plane *slope) {
    enum { ACROSS = (BLOCK_WIDTH - 1) * SUBPIXELS, DOWN = (BLOCK_HEIGHT - 1) * SUBPIXELS };
    int32_t x = grid->corner_x + SUBPIXELS / 2, y = grid->corner_y + SUBPIXELS / 2;
    int32_t across = slope->per_x > 0 ? ACROSS : 0, down = slope->per_y > 0 ? DOWN : 0;
    return (depth_bounds){
        x + across, y + down, x + ACROSS - across, y + DOWN - down,
        grid->samples == 1 ? 0 : (fabsf(slope->per_x) + fabsf(slope->per_y)) * (SUBPIXELS / 2.0F)};
}

// For LANES blocks in a row, from `block` on.
INLINE vf depth_in_blocks(const depth_plane *slope, int32_t x, int32_t y, float margin,
                          unsigned block) {
    x += (int32_t)(block % BLOCK_COLUMNS * BLOCK_WIDTH * SUBPIXELS);
    y += (int32_t)(block / BLOCK_COLUMNS * BLOCK_HEIGHT * SUBPIXELS);
    return vf_min(depth_at(slope, x + vi_lanes() * (BLOCK_WIDTH * SUBPIXELS), vi_all(y)) + margin,
                  vf_all(slope->nearest));
}

INLINE vf nearest_in_blocks(const depth_plane *slope, const depth_bounds *bounds, unsigned block) {
    return depth_in_blocks(slope, bounds->near_x, bounds->near_y, bounds->margin, block);
}

INLINE vf farthest_in_blocks(const depth_plane *slope, const depth_bounds *bounds, unsigned block) {
    return depth_in_blocks(slope, bounds->far_x, bounds->far_y, -bounds->margin, block);
}

#endif
