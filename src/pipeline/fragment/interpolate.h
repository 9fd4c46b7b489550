// Into a batch, and back out of it.
#ifndef PIPELINE_INTERPOLATE_H
#define PIPELINE_INTERPOLATE_H

#include "pipeline/output/color.h"
#include "pipeline/tile.h"

// A piece's values from a row of the batch, back in the lanes that they came from.
INLINE vi unpack(const void *row, int first, unsigned lanes) {
    return vi_expand(lanes, vi_load((const int32_t *)row + first));
}

INLINE rgba unpack_color(const batch *fragments, int first, unsigned lanes) {
    const batch_row *color = fragments->color;
    return (rgba){{(vf)unpack(color[0], first, lanes), (vf)unpack(color[1], first, lanes),
                   (vf)unpack(color[2], first, lanes)},
                  (vf)unpack(color[3], first, lanes)};
}

// interpolate.c: makes a batch of a queue's pieces from `next` on, as far as they fit, and fills
// its slots at its pixels' centres. Returns the first piece that is left, or NONE.
int32_t interpolate_queue(tile_state *tile, slot_layout layout, const vi *ids, int32_t next)
    PER_ISA(interpolate_queue);

// Makes a batch of the tile's coverages from `next` on, as far as they have one surface and fit.
// Returns the first that is left.
int32_t batch_coverages(tile_state *tile, int32_t next) PER_ISA(batch_coverages);
void interpolate_coverages(tile_state *tile, slot_layout layout) PER_ISA(interpolate_coverages);

#endif
