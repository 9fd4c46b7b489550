// Each lane evaluates its own triangle's planes at its own pixel. Values are stored right after the
// last ones, so the later loops see full vectors however ragged the triangles were.
#include "pipeline/fragment/interpolate.h"

// Where the lanes find their planes: all in one triangle's rows, or each in its own.
typedef struct plane_source {
    const float *rows;
    const int32_t *starts; // NULL for one triangle
} plane_source;

INLINE void load_row(plane_source from, int row, vf numbers[ROW_FLOATS]) {
    if (from.starts)
        vf_load_quads(from.rows + row * ROW_FLOATS, from.starts, numbers);
    for (int i = 0; !from.starts && i < ROW_FLOATS; i++)
        numbers[i] = (vf)vi_all(((const int32_t *)from.rows)[row * ROW_FLOATS + i]);
}

INLINE plane load_plane(plane_source from, int row) {
    vf numbers[ROW_FLOATS];
    load_row(from, row, numbers);
    return (plane){numbers[0], numbers[1], numbers[2]};
}

INLINE vf evaluate(plane of, vf dx, vf dy) {
    return of.value + of.per_x * dx + of.per_y * dy;
}

// `place` is where the fragments begin in the batch's very first row, and `rows` an offset from
// that.
INLINE void store_at(float *place, size_t rows, int row, vf values) {
    vf_store(place + (rows + (size_t)row * sizeof(batch_row)) / sizeof(float), values);
}

// An attribute is its plane divided by that of 1 / w, and the quotient rule gives its derivatives.
INLINE void interpolate_corrected(float *place, slot_layout layout, plane_source from, vf dx,
                                  vf dy) {
    plane divisor = load_plane(from, INVERSE_W_ROW);
    vf w = 1.0F / evaluate(divisor, dx, dy), per_pixel = w * (float)SUBPIXELS;
    int slot = 0;
    for (; layout.derivatives != NO_SLOT && slot < layout.derivatives + 2; slot++) {
        plane dividend = load_plane(from, FIRST_SLOT_ROW + slot);
        vf value = evaluate(dividend, dx, dy) * w;
        int axis = (slot - layout.derivatives) & 1; // the wanted pair comes last, and stays
        store_at(place, offsetof(batch, slot), slot, value);
        store_at(place, offsetof(batch, derivative), axis,
                 (dividend.per_x - value * divisor.per_x) * per_pixel);
        store_at(place, offsetof(batch, derivative), 2 + axis,
                 (dividend.per_y - value * divisor.per_y) * per_pixel);
    }
#pragma GCC unroll 4
    for (; slot < layout.corrected; slot++)
        store_at(place, offsetof(batch, slot), slot,
                 evaluate(load_plane(from, FIRST_SLOT_ROW + slot), dx, dy) * w);
}

INLINE void interpolate_vector(float *place, slot_layout layout, plane_source from, vi x, vi y) {
    vf numbers[ROW_FLOATS];
    load_row(from, ORIGIN_ROW, numbers);
    vf dx = vf_from(x - (vi)numbers[0]), dy = vf_from(y - (vi)numbers[1]);
    if (layout.corrected)
        interpolate_corrected(place, layout, from, dx, dy);
    for (int slot = layout.corrected; slot < layout.varying; slot++)
        store_at(place, offsetof(batch, slot), slot,
                 evaluate(load_plane(from, FIRST_SLOT_ROW + slot), dx, dy));
    for (int slot = layout.varying, row = FIRST_SLOT_ROW + slot; slot < layout.count;
         slot += ROW_FLOATS, row++) {
        load_row(from, row, numbers);
        for (int i = 0; i < ROW_FLOATS; i++) // past the last slot come the derivatives
            if (slot + i < layout.count)
                store_at(place, offsetof(batch, slot), slot + i, numbers[i]);
    }
    if (layout.pixel_position) {
        store_at(place, offsetof(batch, x), 0, vf_from(x));
        store_at(place, offsetof(batch, y), 0, vf_from(y));
    }
}

INLINE plane_source one_triangle(const cluster_planes *planes, int32_t triangle) {
    return (plane_source){planes->rows + (triangle & (CLUSTER_TRIANGLES - 1)) * planes->stride,
                          NULL};
}

INLINE void blocks_as(const tile_grid *grid, const cluster_planes *planes, const int32_t *fragments,
                      int count, batch *to, slot_layout layout) {
    float *place = (float *)to + to->count;
    for (int i = 0; i < count; i++, place += LANES) {
        unsigned pixel = (unsigned)fragments[i] >> FRAGMENT_PIXEL_SHIFT, block = pixel / LANES;
        interpolate_vector(place, layout, one_triangle(planes, fragments[i]),
                           centers_x(grid, block), centers_y(grid, block));
        store_at(place, offsetof(batch, places), 0, (vf)((int32_t)pixel + vi_lanes()));
    }
    to->count += count * LANES;
}

// The centre of a partly covered pixel may lie outside the triangle, where a colour overshoots, a
// texture is another's, and a point is under the next face, in its shadow. So it is evaluated at
// one of the triangle's samples instead, as in centroid sampling.
INLINE void fragments_as(const tile_grid *grid, const cluster_planes *planes,
                         const int32_t *fragments, int count, batch *to, slot_layout layout) {
    float *place = (float *)to + to->count;
    // In a loop of their own, or the compiler would pick each out of its vector, which is slower.
    int32_t starts[BATCH];
    for (int i = 0; i < count; i += LANES)
        vi_store(starts + i, vi_dot_halves(vi_load(fragments + i) & (CLUSTER_TRIANGLES - 1),
                                           vi_all(planes->stride)));
    for (int i = 0; i < count; i += LANES, place += LANES) {
        vi fragment = vi_load(fragments + i);
        vu pixel = (vu)fragment >> FRAGMENT_PIXEL_SHIFT & 0xffff;
        vi x = (vi)PIXEL_COLUMN(pixel) * SUBPIXELS + (grid->corner_x + SUBPIXELS / 2);
        vi y = (vi)PIXEL_ROW(pixel) * SUBPIXELS + (grid->corner_y + SUBPIXELS / 2);
        vi places = (vi)pixel;
        if (grid->samples > 1) {
            vi sample = fragment >> FRAGMENT_SAMPLE_SHIFT;
            vi step = vi_lookup16(grid->frame->sample_steps, sample) & (fragment << 24 >> 31);
            x += step << 16 >> 16;
            y += step >> 16;
            places += sample * (color_index(grid, 0, 1) * LANES);
        }
        interpolate_vector(place, layout, (plane_source){planes->rows, starts + i}, x, y);
        store_at(place, offsetof(batch, places), 0, (vf)places);
    }
    to->count += count;
}

// The same layout, with numbers that the compiler knows.
INLINE slot_layout fixed(slot_layout layout, int corrected, int derivatives) {
    layout.corrected = corrected;
    layout.varying = corrected + 3;
    layout.derivatives = derivatives;
    return layout;
}

// Unrolls the loops for the usual layouts: a normal, and with or without UVs, none to two
// positions.
#define IN_LAYOUT(layout, function, ...)                                           \
    switch ((layout).varying != (layout).corrected + 3 || (layout).derivatives > 0 \
                ? NONE                                                             \
                : 2 * (layout).corrected + ((layout).derivatives == 0)) {          \
    case 2 * 0:                                                                    \
        function(__VA_ARGS__, fixed(layout, 0, NO_SLOT));                          \
        break;                                                                     \
    case 2 * 3:                                                                    \
        function(__VA_ARGS__, fixed(layout, 3, NO_SLOT));                          \
        break;                                                                     \
    case 2 * 2 + 1:                                                                \
        function(__VA_ARGS__, fixed(layout, 2, 0));                                \
        break;                                                                     \
    case 2 * 5 + 1:                                                                \
        function(__VA_ARGS__, fixed(layout, 5, 0));                                \
        break;                                                                     \
    case 2 * 8 + 1:                                                                \
        function(__VA_ARGS__, fixed(layout, 8, 0));                                \
        break;                                                                     \
    default:                                                                       \
        function(__VA_ARGS__, layout);                                             \
    }

void interpolate_blocks(const tile_grid *grid, const cluster_planes *planes,
                        const int32_t *fragments, int count, batch *to) {
    IN_LAYOUT(planes->layout, blocks_as, grid, planes, fragments, count, to);
}

void interpolate_fragments(const tile_grid *grid, const cluster_planes *planes,
                           const int32_t *fragments, int count, batch *to) {
    IN_LAYOUT(planes->layout, fragments_as, grid, planes, fragments, count, to);
}

INLINE int masks_as(const tile_grid *grid, const cluster_planes *planes, slot_layout layout,
                    const coverage *covered, int first, batch *to, int samples) {
    const uint32_t *next = (const uint32_t *)mask_at(covered, first, samples);
    int count = 0;
    for (int end = covered->mask_count; first < end; first++, next += 1 + samples) {
        const block_mask *mask = (const block_mask *)next;
        unsigned lanes = covered_pixels(mask->lanes, samples), block = mask->block;
        if (count + count_lanes(lanes) > BATCH)
            break;
        interpolate_vector(
            (float *)to + count, layout, one_triangle(planes, id_of(covered, mask->handle)),
            vi_compress(lanes, centers_x(grid, block)), vi_compress(lanes, centers_y(grid, block)));
        count += count_lanes(lanes);
    }
    to->count = count;
    return first;
}

int interpolate_masks(const tile_grid *grid, const cluster_planes *planes, slot_layout layout,
                      const coverage *covered, int first, batch *to) {
    const slot_layout uvs_alone = {.corrected = 2, .varying = 2, .count = 2, .derivatives = 0};
    if (layout.count == 2 && layout.derivatives == 0 && !layout.pixel_position)
        return FOR_SAMPLES(grid, masks_as, grid, planes, uvs_alone, covered, first, to);
    return masks_as(grid, planes, layout, covered, first, to, grid->samples);
}
