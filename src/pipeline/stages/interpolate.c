// Perspective-correct interpolation. Each lane picks its own triangle's coefficients out of the
// group's planes, and evaluates them at its pixel. Values are stored right after the last piece's,
// so the later loops see full vectors however ragged the pieces were.
#include "pipeline/stages/planes.h"
#include "pipeline/stages/shade.h"

INLINE plane pick_plane(const plane *planes, vi triangle) {
    return (plane){vf_pick(&planes->value, triangle), vf_pick(&planes->per_x, triangle),
                   vf_pick(&planes->per_y, triangle)};
}

INLINE vf evaluate(plane of, vf dx, vf dy) {
    return of.value + of.per_x * dx + of.per_y * dy;
}

INLINE void store_at(batch_row row, int first, vf values) {
    vf_store((float *)row + first, values);
}

INLINE void interpolate_corrected(batch *fragments, int first, slot_layout layout,
                                  const group_planes *planes, vi triangle, vf dx, vf dy) {
    plane inverse_w = pick_plane(&planes->inverse_w, triangle);
    vf w = 1.0F / evaluate(inverse_w, dx, dy);
    for (int slot = 0; slot < layout.corrected; slot++) {
        plane over_w = pick_plane(&planes->slots[slot], triangle);
        vf value = evaluate(over_w, dx, dy) * w;
        store_at(fragments->slot[slot], first, value);
        int axis = slot - layout.derivatives;
        if (layout.derivatives != NO_SLOT && (axis == 0 || axis == 1)) { // by the quotient rule
            vf per_pixel = w * (float)SUBPIXELS;
            store_at(fragments->derivative[axis], first,
                     (over_w.per_x - value * inverse_w.per_x) * per_pixel);
            store_at(fragments->derivative[2 + axis], first,
                     (over_w.per_y - value * inverse_w.per_y) * per_pixel);
        }
    }
}

INLINE void interpolate_pieces(tile_state *tile, slot_layout layout, const vi *ids) {
    batch *fragments = &tile->batch;
    const vf *all_planes = tile->planes;
    int32_t center_x = tile->corner_x + SUBPIXELS / 2, center_y = tile->corner_y + SUBPIXELS / 2;
    int first = 0, shift = tile->sample_shift;
    for (const piece *from = fragments->pieces, *end = from + fragments->piece_count; from < end;
         from++) {
        const group_planes *planes = (const group_planes *)(all_planes + from->planes);
        unsigned lanes = from->lanes, block = (unsigned)from->vector >> shift;
        vi triangle =
            (ids ? vi_compress(lanes, ids[from->vector]) : vi_all(from->triangle)) & (LANES - 1);
        vi x = vi_compress(lanes, block_x(block) + center_x),
           y = vi_compress(lanes, block_y(block) + center_y);
        vf dx = vf_from(x - vi_pick(&planes->origin_x, triangle));
        vf dy = vf_from(y - vi_pick(&planes->origin_y, triangle));

        if (layout.corrected)
            interpolate_corrected(fragments, first, layout, planes, triangle, dx, dy);
        for (int slot = layout.corrected; slot < layout.varying; slot++)
            store_at(fragments->slot[slot], first,
                     evaluate(pick_plane(&planes->slots[slot], triangle), dx, dy));
        for (int slot = layout.varying; slot < layout.count; slot++)
            store_at(fragments->slot[slot], first,
                     vf_pick(constants_of(planes, layout) + (slot - layout.varying), triangle));
        if (layout.pixel_position) {
            store_at(fragments->x, first, vf_from(x));
            store_at(fragments->y, first, vf_from(y));
        }
        first += count_lanes(lanes);
    }
}

// The commonest layouts get loops of their own, which the compiler unrolls: normals alone, and with
// UVs.
void interpolate(tile_state *tile, slot_layout layout, const vi *ids) {
    if (layout.corrected == 0 && layout.varying == 3)
        interpolate_pieces(tile, (slot_layout){0, 3, layout.count, NO_SLOT, layout.pixel_position},
                           ids);
    else if (layout.corrected == 2 && layout.varying == 5 && layout.derivatives == 0)
        interpolate_pieces(tile, (slot_layout){2, 5, layout.count, 0, layout.pixel_position}, ids);
    else
        interpolate_pieces(tile, layout, ids);
}

int32_t batch_coverages(tile_state *tile, int32_t next) {
    batch *fragments = &tile->batch;
    uint32_t which = visit_of(tile, tile->coverages[next].id)->surface;
    fragments->piece_count = fragments->count = 0;
    for (; next < tile->coverage_count; next++) {
        const coverage *covered = &tile->coverages[next];
        unsigned lanes = 0;
        for (int sample = 0; sample < tile->samples; sample++)
            lanes |= covered->lanes[sample];
        if (visit_of(tile, covered->id)->surface != which ||
            fragments->count + count_lanes(lanes) > BATCH)
            break;
        int32_t planes = planes_for(tile, covered->id);
        if (planes == NONE)
            continue;
        fragments->pieces[fragments->piece_count++] = (piece){
            planes, covered->id, next, (uint16_t)(covered->block * tile->samples), (uint16_t)lanes};
        fragments->count += count_lanes(lanes);
    }
    return next;
}
