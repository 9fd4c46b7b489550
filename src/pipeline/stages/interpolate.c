// Perspective-correct interpolation. Each lane picks its own triangle's coefficients out of the
// group's planes, and evaluates them at its pixel. Values are stored right after the last piece's,
// so the later loops see full vectors however ragged the pieces were.
#include "pipeline/stages/planes.h"
#include "pipeline/stages/shade.h"

// Which of a group's triangles each lane is in. Most pieces have only one, and loading its
// coefficients into all lanes is quicker than permuting them.
typedef struct choice {
    bool single;
    unsigned triangle;
    vi triangles;
} choice;

INLINE vf pick(const vf *row, choice from) {
    return from.single ? vf_all((*row)[from.triangle]) : vf_pick(row, from.triangles);
}

INLINE plane pick_plane(const plane *planes, choice from) {
    return (plane){pick(&planes->value, from), pick(&planes->per_x, from),
                   pick(&planes->per_y, from)};
}

INLINE vf distance_from(const vi *origin, choice from, vi coordinate) {
    return vf_from(coordinate - (from.single ? vi_all((*origin)[from.triangle])
                                             : vi_pick(origin, from.triangles)));
}

INLINE vf evaluate(plane of, vf dx, vf dy) {
    return of.value + of.per_x * dx + of.per_y * dy;
}

INLINE void store_at(batch_row row, int first, vf values) {
    vf_store((float *)row + first, values);
}

// Stores the attributes over w, and 1 / w. Of their derivatives by the quotient rule, it stores the
// numerators.
INLINE void interpolate_over_w(batch *fragments, int first, slot_layout layout,
                               const group_planes *planes, choice triangle, vf dx, vf dy) {
    plane divisor = pick_plane(&planes->inverse_w, triangle);
    vf inverse_w = evaluate(divisor, dx, dy);
    store_at(fragments->inverse_w, first, inverse_w);
    for (int slot = 0; slot < layout.corrected; slot++) {
        plane dividend = pick_plane(&planes->slots[slot], triangle);
        vf over_w = evaluate(dividend, dx, dy);
        store_at(fragments->slot[slot], first, over_w);
        int axis = slot - layout.derivatives;
        if (layout.derivatives != NO_SLOT && (axis == 0 || axis == 1)) {
            store_at(fragments->derivative[axis], first,
                     dividend.per_x * inverse_w - over_w * divisor.per_x);
            store_at(fragments->derivative[2 + axis], first,
                     dividend.per_y * inverse_w - over_w * divisor.per_y);
        }
    }
}

INLINE void correct_perspective(batch *fragments, slot_layout layout) {
    for (int i = 0, vectors = vectors_in(fragments); i < vectors; i++) {
        vf w = 1.0F / fragments->inverse_w[i], per_pixel = w * w * (float)SUBPIXELS;
        for (int slot = 0; slot < layout.corrected; slot++)
            fragments->slot[slot][i] *= w;
        for (int k = 0; layout.derivatives != NO_SLOT && k < 4; k++)
            fragments->derivative[k][i] *= per_pixel;
    }
}

INLINE void interpolate_piece(batch *fragments, int first, slot_layout layout,
                              const group_planes *planes, choice triangle, vi x, vi y) {
    vf dx = distance_from(&planes->origin_x, triangle, x),
       dy = distance_from(&planes->origin_y, triangle, y);
    if (layout.corrected)
        interpolate_over_w(fragments, first, layout, planes, triangle, dx, dy);
    for (int slot = layout.corrected; slot < layout.varying; slot++)
        store_at(fragments->slot[slot], first,
                 evaluate(pick_plane(&planes->slots[slot], triangle), dx, dy));
    for (int slot = layout.varying; slot < layout.count; slot++)
        store_at(fragments->slot[slot], first,
                 pick(constants_of(planes, layout) + (slot - layout.varying), triangle));
    if (layout.pixel_position) {
        store_at(fragments->x, first, vf_from(x));
        store_at(fragments->y, first, vf_from(y));
    }
}

// From the centre to this vector's sample, in the pixels where any sample has another triangle.
INLINE void move_to_centroid(const tile_state *tile, const vi *ids, unsigned vector, vi *x, vi *y) {
    unsigned samples = (unsigned)tile->samples, own = vector & (samples - 1);
    vmask filled = mask_from_bits(ALL_LANES);
    for (unsigned sample = 0; sample < samples; sample++)
        filled &= vi_equal(ids[vector - own + sample], ids[vector]);
    const uint8_t *offset = tile->frame->sample_offsets[own];
    *x = vi_select(filled, *x, *x + (offset[0] - SUBPIXELS / 2));
    *y = vi_select(filled, *y, *y + (offset[1] - SUBPIXELS / 2));
}

// The same layout, with numbers that the compiler knows.
INLINE slot_layout fixed(slot_layout layout, int corrected, int varying, int derivatives) {
    layout.corrected = corrected;
    layout.varying = varying;
    layout.derivatives = derivatives;
    return layout;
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
        vi x = block_x(block) + center_x, y = block_y(block) + center_y;
        if (layout.at_centroid && ids)
            move_to_centroid(tile, ids, from->vector, &x, &y);
        x = vi_compress(lanes, x);
        y = vi_compress(lanes, y);
        int32_t id = ids ? ids[from->vector][lowest_lane(lanes)] : tile->coverages[from->link].id;
        // With few slots, a wrong guess at this branch costs more than a right one saves.
        if (!ids || ((layout.corrected || LANES == 4) &&
                     !(lanes & ~mask_bits(vi_equal(ids[from->vector], vi_all(id))))))
            interpolate_piece(fragments, first, layout, planes,
                              (choice){true, (unsigned)id % LANES, {0}}, x, y);
        else
            interpolate_piece(
                fragments, first, layout, planes,
                (choice){false, 0, vi_compress(lanes, ids[from->vector]) & (LANES - 1)}, x, y);
        first += count_lanes(lanes);
    }
    if (layout.corrected)
        correct_perspective(fragments, layout);
}

// The commonest layouts get loops of their own, which the compiler unrolls: normals alone, with
// UVs, and with UVs and shadows.
void interpolate(tile_state *tile, slot_layout layout, const vi *ids) {
    if (layout.corrected == 0 && layout.varying == 3)
        interpolate_pieces(tile, fixed(layout, 0, 3, NO_SLOT), ids);
    else if (layout.corrected == 2 && layout.varying == 5 && layout.derivatives == 0)
        interpolate_pieces(tile, fixed(layout, 2, 5, 0), ids);
    else if (layout.corrected == 5 && layout.varying == 8 && layout.derivatives == 0)
        interpolate_pieces(tile, fixed(layout, 5, 8, 0), ids);
    else
        interpolate_pieces(tile, layout, ids);
}

int32_t batch_coverages(tile_state *tile, int32_t next) {
    batch *fragments = &tile->batch;
    uint32_t which = visit_of(tile, tile->coverages[next].id)->surface;
    fragments->piece_count = fragments->count = 0;
    for (; next < tile->coverage_count; next++) {
        const coverage *covered = &tile->coverages[next];
        unsigned lanes = covered_pixels(tile, covered);
        if (visit_of(tile, covered->id)->surface != which ||
            fragments->count + count_lanes(lanes) > BATCH)
            break;
        int32_t planes = planes_for(tile, covered->id);
        if (planes == NONE)
            continue;
        fragments->pieces[fragments->piece_count++] =
            (piece){planes, next, (uint32_t)(covered->block * tile->samples), lanes};
        fragments->count += count_lanes(lanes);
    }
    return next;
}
