// Occlusion culling: what the z-buffer already hides is not drawn. That works best from near to
// far, and clusters come in that order.
#include "pipeline/raster/z_buffer.h"

// For a block that the coarse level leaves open. If its samples hide all of it, the coarse level
// learns that, for the farther boxes that come next.
INLINE bool samples_hide(z_buffer *z, unsigned block, pixel_box box, float nearest, int samples) {
    if (z->seen.whole[block] != SPLIT)
        return false;
    vf least = z->depths[first_vector(block, samples)];
    for (int sample = 1; sample < samples; sample++)
        least = vf_min(least, z->depths[first_vector(block, samples) + (unsigned)sample]);
    unsigned open = mask_bits(vf_less_equal(least, vf_all(nearest)));
    if (!open) {
        z->farthest[block] = vf_least(least);
        return true;
    }
    vi x = lane_columns() + (int32_t)(block % BLOCK_COLUMNS * BLOCK_WIDTH);
    vi y = lane_rows() + (int32_t)(block / BLOCK_COLUMNS * BLOCK_HEIGHT);
    return !(open &
             ~sign_bits((x - box.left) | (box.right - x) | (y - box.top) | (box.bottom - y)));
}

INLINE bool box_is_hidden(z_buffer *z, pixel_box box, float nearest, int samples) {
    int first = box.left / BLOCK_WIDTH, end = box.right / BLOCK_WIDTH + 1;
    for (int row = box.top / BLOCK_HEIGHT; row <= box.bottom / BLOCK_HEIGHT; row++)
        for (int column = first; column < end; column += LANES) {
            unsigned block = (unsigned)(row * BLOCK_COLUMNS + column);
            unsigned open = first_lanes(end - column) &
                            mask_bits(vf_less_equal(vf_load(z->farthest + block), vf_all(nearest)));
            for (; open; open &= open - 1)
                if (!samples_hide(z, block + (unsigned)lowest_lane(open), box, nearest, samples))
                    return false;
        }
    return true;
}

bool is_occluded(z_buffer *z, pixel_box box, float nearest) {
    return FOR_SAMPLES(z->grid, box_is_hidden, z, box,
                       LIFTED_DEPTH(z->grid->frame, nearest, MOST_LIFT));
}
