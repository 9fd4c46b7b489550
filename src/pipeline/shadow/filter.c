// Reads a shadow map, by percentage-closer filtering over four by four texels.
#include "pipeline/shadow/filter.h"

enum { TAPS = 4, FRACTION_BITS = 12, ONE = 1 << FRACTION_BITS };

// One vector of fragments in the map. Places are those of their first taps, in fixed point.
typedef struct taps {
    vi x, y, depth;
    uint32_t start[LANES];
    uint32_t column, row, range; // where the cells around its first lane begin, and their depths
} taps;

INLINE vi first_tap(vf coordinate, int size) {
    return vi_truncate(
        vf_clamp(coordinate * (float)ONE - 1.5F * ONE, 0, (float)(size - TAPS) * ONE));
}

INLINE vh in_both_halves(vi value) {
    return (vh)(value | value << 16);
}

// The weights of the taps in one row that something is in front of. Each word holds two depths.
INLINE vh shadowed_in_row(const vi words[2], vh depth, const vh weights[2]) {
    return (weights[0] & (vh)(vh_excess((vh)words[0], depth) != 0)) +
           (weights[1] & (vh)(vh_excess((vh)words[1], depth) != 0));
}

// A tent two texels wide on either side, so the result changes smoothly from texel to texel. Its
// weights are 1 - f, 2 - f, 1 + f and f, where f is the fraction of the place.
INLINE vf filter_taps(const shadow_map *map, const taps *at) {
    enum { ROUNDED_OFF = 2 * TAPS };
    vh x = in_both_halves(at->x & (ONE - 1)), y = in_both_halves(at->y & (ONE - 1)) * 4,
       depth = in_both_halves(at->depth);
    vh across[2] = {(vh)vi_all(ONE | 2 * ONE << 16) - x, (vh)vi_all(ONE) + x};
    vh down[TAPS] = {4 * ONE - y, 8 * ONE - y, 4 * ONE + y, y}, sum = vh_all(0);
    for (int row = 0; row < TAPS; row += 2) {
        vi words[4];
        vi_load_squares(map->depths + (ptrdiff_t)row * map->width, sizeof *map->depths, at->start,
                        (size_t)map->width * sizeof *map->depths, words);
        sum += vh_multiply_high(shadowed_in_row(words, depth, across), down[row]);
        sum += vh_multiply_high(shadowed_in_row(words + 2, depth, across), down[row + 1]);
    }
    vf shadowed =
        vf_from(vi_dot_halves((vi)sum, vi_all(0x10001))) * (1.0F / (4 * ONE - ROUNDED_OFF - 1));
    return vf_max(1.0F - shadowed, vf_all(0));
}

// Most vectors lie within a few texels, and wholly in shadow or wholly before all casters. The
// range of depths around the first lane says so, with the result that filtering would give. Returns
// false where it cannot.
INLINE bool settle_by_range(const taps *at, vf *sunlight) {
    unsigned wanted = mask_bits(vf_less(vf_all(0), *sunlight));
    vi x = at->x - (int32_t)at->column, y = at->y - (int32_t)at->row,
       range = vi_all((int32_t)at->range);
    vi beyond = x | y | ((3 * SHADOW_CELL - TAPS) * ONE - vi_max(x, y));
    vi behind_some = at->depth - (vi)((vu)range >> 16),
       before_some = (range & 0xffff) - 1 - at->depth;
    *sunlight = vf_select(vi_negative(behind_some), vf_all(0), vf_all(1));
    return !(wanted & sign_bits(beyond | (behind_some & before_some)));
}

// Short loops, so that the processor can wait for many cache lines at once.
void filter_sharply(const shadow_map *map, batch_row position[3], int vectors, vf *sunlight) {
    enum { CELL = ONE * SHADOW_CELL };
    taps all[BATCH_VECTORS];
    int open[BATCH_VECTORS], facing = 0, count = 0;
    for (int i = 0; i < vectors; i++) {
        open[facing] = i;
        facing += mask_bits(vf_less(vf_all(0), sunlight[i])) != 0;
        sunlight[i] = vf_max(sunlight[i], vf_all(0));
    }
    for (int k = 0; k < facing; k++) {
        taps *at = &all[open[k]];
        at->x = first_tap(position[0][open[k]], map->width);
        at->y = first_tap(position[1][open[k]], map->height);
        at->depth = vi_truncate(vf_clamp(position[2][open[k]], 0, UINT16_MAX));
    }
    for (int k = 0; k < facing; k++) {
        taps *at = &all[open[k]];
        uint32_t column = (uint32_t)vi_lane(&at->x, 0) / CELL,
                 row = (uint32_t)vi_lane(&at->y, 0) / CELL;
        at->range = map->ranges[row * (uint32_t)map->cell_columns + column];
        at->column = (column - 1) * CELL;
        at->row = (row - 1) * CELL;
    }
    for (int k = 0; k < facing; k++) {
        int i = open[count] = open[k];
        count += !settle_by_range(&all[i], &sunlight[i]);
    }
    for (int k = 0; k < count; k++) {
        taps *at = &all[open[k]];
        vi_store(at->start, (at->y >> FRACTION_BITS) * map->width + (at->x >> FRACTION_BITS));
        for (int row = 0; row < TAPS; row++) // enough of them to bring in nearly every line
            __builtin_prefetch(map->depths + (ptrdiff_t)row * map->width +
                               at->start[row % 2 * (LANES - 1)]);
    }
    for (int k = 0; k < count; k++)
        sunlight[open[k]] = filter_taps(map, &all[open[k]]);
}
