// Occlusion culling: what the z-buffer already hides is not drawn.
//
// That works best from near to far, and clusters come in that order. But a wall that begins beside
// the camera may be the farthest thing in this tile. So a large triangle waits until the clusters
// have come as far as its own nearest point in the tile, and by then it is often hidden.
#include "pipeline/raster/depth.h"
#include "pipeline/raster/scanline.h"

bool is_occluded(const tile_state *tile, pixel_box box, float nearest) {
    int first = box.left / BLOCK_WIDTH * tile->samples;
    int end = (box.right / BLOCK_WIDTH + 1) * tile->samples;
    for (int row = box.top / BLOCK_HEIGHT; row <= box.bottom / BLOCK_HEIGHT; row++) {
        const vf *depths = &tile->depth[row * BLOCK_COLUMNS * tile->samples];
        vmask open = mask_from_bits(0);
        for (int i = first; i < end; i++)
            open |= vf_less_equal(depths[i], vf_all(nearest));
        if (mask_bits(open))
            return false;
    }
    return true;
}

static float nearest_in_box(const depth_plane *plane, pixel_box box) {
    return depth_at_corner(plane, plane->per_x > 0 ? box.right + 1 : box.left,
                           plane->per_y > 0 ? box.bottom + 1 : box.top);
}

static void draw_nearest(tile_state *tile) {
    waiting_room *room = &tile->waiting;
    ticket next = room->tickets[--room->count];
    const outline *shape = &room->seats[next.seat];
    if (!is_occluded(tile, shape->box, next.nearest))
        scan_outline(tile, shape);
}

void let_wait(tile_state *tile, const outline *shape) {
    waiting_room *room = &tile->waiting;
    if (room->count == WAITING_SEATS)
        draw_nearest(tile);
    int place = room->count++;
    ticket own = {nearest_in_box(&shape->plane, shape->box), room->tickets[place].seat};
    room->seats[own.seat] = *shape;
    for (; place > 0 && room->tickets[place - 1].nearest > own.nearest; place--)
        room->tickets[place] = room->tickets[place - 1];
    room->tickets[place] = own;
}

void draw_waiting(tile_state *tile, float depth) {
    const waiting_room *room = &tile->waiting;
    while (room->count && !(room->tickets[room->count - 1].nearest < depth))
        draw_nearest(tile);
}

bool is_hidden(tile_state *tile, pixel_box box, float nearest) {
    draw_waiting(tile, nearest);
    return is_occluded(tile, box, nearest);
}
