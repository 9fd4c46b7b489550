// The z-buffer. For each sample it keeps the nearest depth and the id of the triangle there, and
// nothing else: shading waits until the winner is known. Greater depths are nearer.
#ifndef PIPELINE_DEPTH_H
#define PIPELINE_DEPTH_H

#include "pipeline/tile.h"

// `dx` and `dy` are exact distances from the triangle's own vertex. So a sample's depth does
// not depend on the block, tile or region that it is worked out in.
INLINE vf depth_from_vertex(const depth_plane *slope, vi dx, vi dy) {
    vf depth = (slope->depth + slope->per_y * vf_from(dy)) + slope->per_x * vf_from(dx);
    return vf_min(depth, vf_all(slope->nearest));
}

// At the top left corner of a pixel of the tile. Rounded or not, a plane's values only rise or fall
// along a row or a column, so within a box its least and its greatest are at corners.
INLINE float depth_at_corner(const depth_plane *slope, int32_t x, int32_t y) {
    return depth_from_vertex(slope, vi_all(x * SUBPIXELS - slope->x),
                             vi_all(y * SUBPIXELS - slope->y))[0];
}

INLINE vf depth_of(const tile_state *tile, const coverage *covered, int sample) {
    const uint8_t *offset = tile->frame->sample_offsets[sample];
    return depth_from_vertex(&covered->plane,
                             block_x((unsigned)covered->block) + (offset[0] - covered->plane.x),
                             block_y((unsigned)covered->block) + (offset[1] - covered->plane.y));
}

// depth.c: of the `tied` lanes, those where triangle `id` comes later in the scene than `others`.
__attribute__((cold)) unsigned comes_later(const tile_state *tile, unsigned tied, int32_t id,
                                           const vi *others) PER_ISA(comes_later);

// The lanes of `inside` where a triangle is in front of others. Of equal depths the later wins,
// whichever the tile happened to draw first.
INLINE vmask in_front(const tile_state *tile, vmask inside, vf depth, int32_t id, vf other_depth,
                      const vi *other_ids) {
    vmask nearer = inside & vf_less(other_depth, depth);
    unsigned tied = mask_bits(inside & vf_equal(other_depth, depth));
    if (__builtin_expect(tied != 0, 0))
        nearer |= mask_from_bits(comes_later(tile, tied, id, other_ids));
    return nearer;
}

INLINE void test_and_write_depth(tile_state *tile, size_t vector, vmask inside, vf depth,
                                 int32_t id) {
    vf stored = tile->depth[vector];
    vmask passed = in_front(tile, inside, depth, id, stored, &tile->ids[vector]);
    tile->depth[vector] = vf_select(passed, depth, stored);
    tile->ids[vector] = vi_select(passed, vi_all(id), tile->ids[vector]);
}

#endif
