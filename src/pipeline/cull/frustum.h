// The tests that culling puts a vector of boxes to.
#ifndef PIPELINE_FRUSTUM_H
#define PIPELINE_FRUSTUM_H

#include "pipeline/tile.h"

// What boxes can reach, in clip coordinates after the divide.
typedef struct reach {
    vf left, top, right, bottom, nearest;
    vmask visible;   // it has a part between the near and the far plane
    vmask contained; // nothing in it needs clipping
} reach;

// Those children of a node that may show in the tile.
typedef struct shown_children {
    unsigned shown, contained; // a bit for each
    float nearest[WIDEST_VECTOR];
    uint32_t boxes[WIDEST_VECTOR]; // see pixel_box_of
} shown_children;

// For a node of an instance's tree, or with NULL of the tree over the instances.
#define cull_children PER_ISA(cull_children)
void cull_children(const tile_state *tile, const placed_instance *in, uint32_t index,
                   shown_children *found);

// Narrows a cluster's box and depth to those of its vertices. False if it then covers no sample.
#define narrow_to_vertices PER_ISA(narrow_to_vertices)
bool narrow_to_vertices(const tile_state *tile, open_box *found);

// Turns a coordinate into a pixel of the tile, from one before its first to one past its last.
INLINE vi to_pixel(vf subpixels, int32_t corner, int size) {
    vf pixels = (subpixels - (float)corner) * (1.0F / SUBPIXELS);
    return vi_truncate(vf_floor(vf_clamp(pixels, -1, (float)size)));
}

// Returns the lanes whose rectangles, grown by `margin`, may cover a sample of the tile. One that
// lies between the centres of pixels does not, and in a distant mesh those are most.
INLINE unsigned find_pixels(const tile_state *tile, const reach *box, float margin,
                            uint32_t *boxes) {
    const float snapping = 8;
    float inset =
        (tile->grid.frame->params.samples == 1 ? SUBPIXELS / 2.0F : 0) - snapping - margin;
    int width = tile->grid.area.width, height = tile->grid.area.height;
    vi left = vi_max(to_pixel(box->left + inset, tile->grid.corner_x, width), vi_all(0));
    vi top = vi_max(to_pixel(box->top + inset, tile->grid.corner_y, height), vi_all(0));
    vi right = vi_min(to_pixel(box->right - inset, tile->grid.corner_x, width), vi_all(width - 1));
    vi bottom =
        vi_min(to_pixel(box->bottom - inset, tile->grid.corner_y, height), vi_all(height - 1));
    vi_store(boxes, (vi)((vu)left | (vu)top << 8 | (vu)right << 16 | (vu)bottom << 24));
    return ~mask_bits(vi_negative((right - left) | (bottom - top))) & ALL_LANES;
}

INLINE pixel_box pixel_box_of(uint32_t bytes) {
    return (pixel_box){(uint8_t)bytes, (uint8_t)(bytes >> 8), (uint8_t)(bytes >> 16),
                       (uint8_t)(bytes >> 24)};
}

#endif
