// Perspective-correct interpolation. Each lane picks its own triangle's coefficients out of the
// group's planes, and evaluates them at its pixel. Values are stored right after the last piece's,
// so the later loops see full vectors however ragged the pieces were.
#include "pipeline/fragment/interpolate.h"
#include "pipeline/fragment/planes.h"

// The planes of a group, and which of its triangles each lane is in. Most pieces have only one, and
// loading its coefficients into all lanes is quicker than permuting them.
typedef struct choice {
    const char *planes; // for a single triangle, moved along to its lane
    bool single;
    vi triangles;
} choice;

INLINE vi pick(choice from, size_t offset) {
    const char *row = from.planes + offset;
    return from.single ? vi_all(*(const int32_t *)row) : vi_pick((const vi *)row, from.triangles);
}

INLINE plane pick_plane(choice from, size_t offset) {
    return (plane){(vf)pick(from, offset + offsetof(plane, value)),
                   (vf)pick(from, offset + offsetof(plane, per_x)),
                   (vf)pick(from, offset + offsetof(plane, per_y))};
}

INLINE size_t plane_of_slot(int slot) {
    return offsetof(group_planes, slots) + (size_t)slot * sizeof(plane);
}

INLINE vf evaluate(plane of, vf dx, vf dy) {
    return of.value + of.per_x * dx + of.per_y * dy;
}

// `place` is where the piece begins in the batch's very first row, and `rows` an offset from that.
INLINE void store_at(float *place, size_t rows, int row, vf values) {
    vf_store(place + (rows + (size_t)row * sizeof(batch_row)) / sizeof(float), values);
}

// An attribute is its plane divided by that of 1 / w, and the quotient rule gives its derivatives.
INLINE void interpolate_corrected(float *place, slot_layout layout, choice triangle, vf dx, vf dy) {
    plane divisor = pick_plane(triangle, offsetof(group_planes, inverse_w));
    vf w = 1.0F / evaluate(divisor, dx, dy), per_pixel = w * (float)SUBPIXELS;
    for (int slot = 0; slot < layout.corrected; slot++) {
        plane dividend = pick_plane(triangle, plane_of_slot(slot));
        vf value = evaluate(dividend, dx, dy) * w;
        store_at(place, offsetof(batch, slot), slot, value);
        int axis = slot - layout.derivatives;
        if (layout.derivatives != NO_SLOT && (axis == 0 || axis == 1)) {
            store_at(place, offsetof(batch, derivative), axis,
                     (dividend.per_x - value * divisor.per_x) * per_pixel);
            store_at(place, offsetof(batch, derivative), 2 + axis,
                     (dividend.per_y - value * divisor.per_y) * per_pixel);
        }
    }
}

INLINE void interpolate_piece(float *place, slot_layout layout, choice triangle, vi x, vi y) {
    vf dx = vf_from(x - pick(triangle, offsetof(group_planes, origin_x))),
       dy = vf_from(y - pick(triangle, offsetof(group_planes, origin_y)));
    if (layout.corrected)
        interpolate_corrected(place, layout, triangle, dx, dy);
    for (int slot = layout.corrected; slot < layout.varying; slot++)
        store_at(place, offsetof(batch, slot), slot,
                 evaluate(pick_plane(triangle, plane_of_slot(slot)), dx, dy));
    for (int slot = layout.varying; slot < layout.count; slot++)
        store_at(place, offsetof(batch, slot), slot,
                 (vf)pick(triangle, plane_of_slot(layout.varying) +
                                        (size_t)(slot - layout.varying) * sizeof(vf)));
    if (layout.pixel_position) {
        store_at(place, offsetof(batch, x), 0, vf_from(x));
        store_at(place, offsetof(batch, y), 0, vf_from(y));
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

INLINE choice one_triangle(const vf *planes, const piece *from) {
    return (choice){
        (const char *)(planes + from->planes) + from->triangle * sizeof(float), true, {0}};
}

// Moves pieces from the front of a queue into the batch until either ends. Following the links
// here hides the wait for them behind the arithmetic.
INLINE int32_t interpolate_queue_as(tile_state *tile, slot_layout layout, const vi *ids,
                                    int32_t next) {
    const vf *planes = tile->planes;
    float *place = (float *)&tile->batch, *end = place + BATCH;
    piece *taken = tile->batch.pieces;
    int shift = tile->sample_shift;
    for (; next != NONE && place + count_lanes(tile->pieces[next].lanes) <= end; taken++) {
        const piece *from = &tile->pieces[next];
        *taken = *from;
        next = from->link;
        unsigned lanes = from->lanes, block = (unsigned)from->vector >> shift;
        vi x = tile->center_x[block % BLOCK_COLUMNS], y = tile->center_y[block / BLOCK_COLUMNS];
        if (layout.at_centroid)
            move_to_centroid(tile, ids, from->vector, &x, &y);
        if (from->triangle == NONE) {
            choice several = {(const char *)(planes + from->planes), false,
                              vi_compress(lanes, ids[from->vector]) & (LANES - 1)};
            interpolate_piece(place, layout, several, vi_compress(lanes, x), vi_compress(lanes, y));
        } else {
            bool whole = LANES > 4 || lanes == ALL_LANES; // see split_once
            interpolate_piece(place, layout, one_triangle(planes, from),
                              whole ? x : vi_compress(lanes, x), whole ? y : vi_compress(lanes, y));
        }
        place += count_lanes(lanes);
    }
    tile->batch.piece_count = (int)(taken - tile->batch.pieces);
    tile->batch.count = (int)(place - (float *)&tile->batch);
    return next;
}

// The commonest layouts get loops of their own, which the compiler unrolls: normals alone, with
// UVs, and with UVs and shadows.
int32_t interpolate_queue(tile_state *tile, slot_layout layout, const vi *ids, int32_t next) {
    if (layout.corrected == 0 && layout.varying == 3)
        return interpolate_queue_as(tile, fixed(layout, 0, 3, NO_SLOT), ids, next);
    if (layout.corrected == 2 && layout.varying == 5 && layout.derivatives == 0)
        return interpolate_queue_as(tile, fixed(layout, 2, 5, 0), ids, next);
    if (layout.corrected == 5 && layout.varying == 8 && layout.derivatives == 0)
        return interpolate_queue_as(tile, fixed(layout, 5, 8, 0), ids, next);
    return interpolate_queue_as(tile, layout, ids, next);
}

void interpolate_coverages(tile_state *tile, slot_layout layout) {
    float *place = (float *)&tile->batch;
    for (const piece *from = tile->batch.pieces, *end = from + tile->batch.piece_count; from < end;
         from++) {
        unsigned lanes = from->lanes, block = (unsigned)from->vector >> tile->sample_shift;
        interpolate_piece(place, layout, one_triangle(tile->planes, from),
                          vi_compress(lanes, tile->center_x[block % BLOCK_COLUMNS]),
                          vi_compress(lanes, tile->center_y[block / BLOCK_COLUMNS]));
        place += count_lanes(lanes);
    }
}

int32_t batch_coverages(tile_state *tile, int32_t next) {
    batch *fragments = &tile->batch;
    uint32_t which = cluster_of_id(tile, tile->coverages[next].id)->surface;
    fragments->piece_count = fragments->count = 0;
    for (; next < tile->coverage_count; next++) {
        const coverage *covered = &tile->coverages[next];
        unsigned lanes = covered_pixels(tile, covered);
        if (cluster_of_id(tile, covered->id)->surface != which ||
            fragments->count + count_lanes(lanes) > BATCH)
            break;
        int32_t planes = planes_for(tile, covered->id);
        if (planes == NONE)
            continue;
        fragments->pieces[fragments->piece_count++] =
            (piece){planes, next, covered->id % LANES, (uint16_t)(covered->block * tile->samples),
                    (uint16_t)lanes};
        fragments->count += count_lanes(lanes);
    }
    return next;
}
