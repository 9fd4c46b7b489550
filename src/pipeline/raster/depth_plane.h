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

// The same in every lane, or one in each.
typedef struct depth_planes {
    vi x, y;
    vf depth, per_x, per_y, nearest;
    vf steps[2]; // from a pixel's centre to the first two of four samples
} depth_planes;

INLINE vf step_to(const depth_planes *slope, const uint8_t offset[2]) {
    return slope->per_x * (offset[0] - SUBPIXELS / 2.0F) +
           slope->per_y * (offset[1] - SUBPIXELS / 2.0F);
}

INLINE void find_steps(depth_planes *slope) {
    slope->steps[0] = step_to(slope, FOUR_SAMPLES[0]);
    slope->steps[1] = step_to(slope, FOUR_SAMPLES[1]);
}

INLINE depth_planes in_all_lanes(const depth_plane *slope) {
    depth_planes wide = {vi_all(slope->x),
                         vi_all(slope->y),
                         vf_all(slope->depth),
                         vf_all(slope->per_x),
                         vf_all(slope->per_y),
                         vf_all(slope->nearest),
                         {{0}}};
    find_steps(&wide);
    return wide;
}

// The distances from the triangle's own vertex are exact. So a depth does not depend on the block,
// tile or region that it is worked out in.
INLINE vf depth_at(const depth_planes *slope, vi x, vi y) {
    return (slope->depth + slope->per_y * vf_from(y - slope->y)) +
           slope->per_x * vf_from(x - slope->x);
}

// The depths of all of a block's samples. The pattern of four is its own mirror image.
INLINE void depths_in_block(const tile_grid *grid, depth_planes slope, unsigned block, vf *depths,
                            int samples) {
    vf center = depth_at(&slope, centers_x(grid, block), centers_y(grid, block));
    depths[0] = vf_min(center, slope.nearest);
    for (int sample = 0; samples == 4 && sample < 2; sample++) {
        depths[sample] = vf_min(center + slope.steps[sample], slope.nearest);
        depths[3 - sample] = vf_min(center - slope.steps[sample], slope.nearest);
    }
    for (int sample = 0; samples != 1 && samples != 4 && sample < samples; sample++)
        depths[sample] = vf_min(center + step_to(&slope, grid->offsets[sample]), slope.nearest);
}

// Bounds on a plane's depths in each block. Rounded or not, they only rise or fall along a row or a
// column, so the least and the greatest are at two opposite corners.
typedef struct depth_bounds {
    depth_planes plane;
    vi near_x, near_y, far_x, far_y; // those pixels' centres, in the tile's first LANES blocks
    vf margin;                       // more than the step to any sample
} depth_bounds;

INLINE depth_bounds bounds_of(const tile_grid *grid, const depth_plane *slope) {
    enum { ACROSS = (BLOCK_WIDTH - 1) * SUBPIXELS, DOWN = (BLOCK_HEIGHT - 1) * SUBPIXELS };
    vi x = grid->corner_x + SUBPIXELS / 2 + vi_lanes() * (BLOCK_WIDTH * SUBPIXELS),
       y = vi_all(grid->corner_y + SUBPIXELS / 2);
    int32_t across = slope->per_x > 0 ? ACROSS : 0, down = slope->per_y > 0 ? DOWN : 0;
    float reach = grid->samples == 1 ? 0 : SUBPIXELS / 2.0F;
    return (depth_bounds){in_all_lanes(slope),
                          x + across,
                          y + down,
                          x + (ACROSS - across),
                          y + (DOWN - down),
                          vf_all((fabsf(slope->per_x) + fabsf(slope->per_y)) * reach)};
}

// For LANES blocks in a row, from `block` on.
INLINE vf depth_in_blocks(const depth_planes *slope, vi x, vi y, vf margin, unsigned block) {
    x += (int32_t)(block % BLOCK_COLUMNS * BLOCK_WIDTH * SUBPIXELS);
    y += (int32_t)(block / BLOCK_COLUMNS * BLOCK_HEIGHT * SUBPIXELS);
    return vf_min(depth_at(slope, x, y) + margin, slope->nearest);
}

INLINE vf nearest_in_blocks(const depth_bounds *bounds, unsigned block) {
    return depth_in_blocks(&bounds->plane, bounds->near_x, bounds->near_y, bounds->margin, block);
}

INLINE vf farthest_in_blocks(const depth_bounds *bounds, unsigned block) {
    return depth_in_blocks(&bounds->plane, bounds->far_x, bounds->far_y, -bounds->margin, block);
}

#endif
