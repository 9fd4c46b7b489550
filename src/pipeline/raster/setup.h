// Back-face culling and triangle set-up: what the rasterizer needs to know of a vector of
// triangles.
#ifndef PIPELINE_SETUP_H
#define PIPELINE_SETUP_H

#include "pipeline/geometry/viewport.h"

typedef struct triangle_setup {
    vi x[3], y[3]; // from the top vertex down, in subpixels of the tile
    vf area;       // twice it; positive where the middle vertex is right of the long edge
    vi left, top, right, bottom; // the first and last pixels that it may cover in the tile
    vi size;                     // the longer side of its whole box, in subpixels
    vf depth[3];
} triangle_setup;

// Puts the higher vertex first, and of two at one height the one to the right. Returns where it
// swapped.
INLINE vmask order_pair(window_point *a, window_point *b) {
    vmask swap = vi_less(b->y, a->y) | (vi_equal(b->y, a->y) & vi_less(a->x, b->x));
    window_point first = {vi_select(swap, b->x, a->x), vi_min(a->y, b->y),
                          vf_select(swap, b->depth, a->depth)};
    *b = (window_point){vi_select(swap, a->x, b->x), vi_max(a->y, b->y),
                        vf_select(swap, a->depth, b->depth)};
    *a = first;
    return swap;
}

// Returns the lanes that face the right way and may cover a sample of the tile. In `begun` are
// those that no tile above or to the left has too. With its vertices sorted, a triangle gets the
// same depths however its corners were listed.
INLINE unsigned set_up_triangles(const tile_grid *grid, rst_rect scissor,
                                 const window_point corners[3], unsigned lanes, winding kept,
                                 triangle_setup *made, unsigned *begun) {
    window_point a = corners[0], b = corners[1], c = corners[2];

    // A sample is inside from the box's left and top sides on, but not on its right or bottom.
    int32_t inset = grid->frame->sample_inset, last_sample = SUBPIXELS - inset;
    vi min_x = vi_min(vi_min(a.x, b.x), c.x), max_x = vi_max(vi_max(a.x, b.x), c.x);
    vi min_y = vi_min(vi_min(a.y, b.y), c.y), max_y = vi_max(vi_max(a.y, b.y), c.y);
    vi left = (min_x + (SUBPIXELS - 1 - last_sample - grid->corner_x)) >> SUBPIXEL_BITS;
    vi top = (min_y + (SUBPIXELS - 1 - last_sample - grid->corner_y)) >> SUBPIXEL_BITS;
    vi right = (max_x - (1 + inset + grid->corner_x)) >> SUBPIXEL_BITS;
    vi bottom = (max_y - (1 + inset + grid->corner_y)) >> SUBPIXEL_BITS;
    made->left = vi_max(left, vi_all(scissor.x));
    made->top = vi_max(top, vi_all(scissor.y));
    made->right = vi_min(right, vi_all(scissor.x + scissor.width - 1));
    made->bottom = vi_min(bottom, vi_all(scissor.y + scissor.height - 1));
    lanes &= ~mask_bits(vi_negative((made->right - made->left) | (made->bottom - made->top)));
    if (!lanes)
        return 0;

    vmask reversed = order_pair(&a, &b);
    reversed ^= order_pair(&b, &c);
    reversed ^= order_pair(&a, &b);
    vi x1 = b.x - a.x, y1 = b.y - a.y, x2 = c.x - a.x, y2 = c.y - a.y;
    vf area = twice_area(x1, y1, x2, y2);
    unsigned clockwise = mask_bits(vf_less(vf_all(0), area) ^ reversed);
    lanes &= ~mask_bits(vf_equal(area, vf_all(0)));
    lanes &= kept == EITHER_WAY ? ALL_LANES : kept == CLOCKWISE ? clockwise : ~clockwise;
    if (!lanes)
        return 0;

    made->x[0] = a.x - grid->corner_x;
    made->x[1] = b.x - grid->corner_x;
    made->x[2] = c.x - grid->corner_x;
    made->y[0] = a.y - grid->corner_y;
    made->y[1] = b.y - grid->corner_y;
    made->y[2] = c.y - grid->corner_y;
    made->area = area;
    made->size = vi_max(max_x - min_x, y2);
    made->depth[0] = a.depth;
    made->depth[1] = b.depth;
    made->depth[2] = c.depth;

    int32_t has_left = grid->area.x > grid->frame->area.x ? -1 : 0;
    int32_t has_above = grid->area.y > grid->frame->area.y ? -1 : 0;
    *begun = ~mask_bits(vi_negative((left & has_left) | (top & has_above)));
    return lanes;
}

#endif
