// Colours are averaged as linear light, so that a fine pattern keeps its brightness in the
// distance.
#include "scene/texture/plane.h"

#include "base/exact_math.h"

#include <string.h>

// A texel of the smaller level is centred `weight` 256ths of the way from `first` to `second`.
typedef struct tap {
    int first, second;
    uint32_t weight;
} tap;

void rst_make_transfer(transfer *table, bool linear) {
    table->linear = linear;
    for (int byte = 0; byte < 256; byte++) {
        double value = linear ? byte / 255.0 : rst_srgb_to_linear(byte / 255.0);
        table->decode[byte] = (uint16_t)(value * LIGHT_MAX + 0.5);
        for (int channel = 0; channel < 3; channel++)
            table->fields[channel][byte] = (uint64_t)table->decode[byte] << 16 * channel;
    }
    for (int byte = 0, from = 0; byte < 256; byte++) {
        int to = byte < 255 ? (table->decode[byte] + table->decode[byte + 1]) / 2 : LIGHT_MAX;
        memset(table->encode + from, byte, (size_t)to + 1 - (size_t)from);
        from = to + 1;
    }
}

static inline tap tap_for(int index, int size, int larger_size) {
    if (larger_size == 2 * size)
        return (tap){2 * index, 2 * index + 1, 128};
    int center = (int)((int64_t)(2 * index + 1) * larger_size * 128 / size) - 128;
    return (tap){center >> 8, (center >> 8) + (larger_size > 1), (uint32_t)center & 0xff};
}

// The shares are in 65536ths.
static inline uint32_t mix_colors(const uint32_t texels[4], const uint32_t shares[4],
                                  const transfer *table) {
    uint32_t red = 1 << 15, green = red, blue = red;
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        red += shares[i] * table->decode[texels[i] & 0xff];
        green += shares[i] * table->decode[texels[i] >> 8 & 0xff];
        blue += shares[i] * table->decode[texels[i] >> 16 & 0xff];
    }
    return table->encode[red >> 16] | (uint32_t)table->encode[green >> 16] << 8 |
           (uint32_t)table->encode[blue >> 16] << 16;
}

static inline uint32_t mix_alpha(const uint32_t texels[4], const uint32_t shares[4]) {
    uint32_t alpha = 1 << 15;
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++)
        alpha += shares[i] * (texels[i] >> ALPHA_SHIFT);
    return alpha >> 16 << ALPHA_SHIFT;
}

// Bytes that are no colours are averaged as they are, two at a time.
static inline uint32_t average_bytes(const uint32_t texels[4]) {
    const uint32_t alternate = 0x00ff00ff;
    uint32_t even = 0x00020002, odd = 0x00010001; // halves go up in one pair, and down in the other
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        even += texels[i] & alternate;
        odd += texels[i] >> 8 & alternate;
    }
    return (even >> 2 & alternate) | (odd >> 2 & alternate) << 8;
}

static inline uint32_t average_colors(const uint32_t texels[4], const transfer *table) {
    uint64_t sums = 0x000200020002; // three of 16 bits
    uint32_t alpha = 2;
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        sums += table->fields[0][texels[i] & 0xff] + table->fields[1][texels[i] >> 8 & 0xff] +
                table->fields[2][texels[i] >> 16 & 0xff];
        alpha += texels[i] >> ALPHA_SHIFT;
    }
    return table->encode[(uint16_t)sums >> 2] | (uint32_t)table->encode[(uint32_t)sums >> 18] << 8 |
           (uint32_t)table->encode[sums >> 34] << 16 | alpha >> 2 << ALPHA_SHIFT;
}

// Makes the shares follow the weights, and returns the weight of the mixture.
static inline uint8_t weigh_shares(const uint32_t weights[4], uint32_t shares[4]) {
    if (weights[0] == weights[1] && weights[0] == weights[2] && weights[0] == weights[3])
        return (uint8_t)weights[0];
    uint32_t total = 0;
    for (int i = 0; i < 4; i++)
        total += shares[i] * weights[i];
    for (int i = 0; total && i < 4; i++)
        shares[i] = (uint32_t)(((uint64_t)(shares[i] * weights[i]) << 16) / total);
    return (uint8_t)((total + 0xffff) >> 16); // rounded up, so that a speck still counts
}

// Any texel of the smaller level, at any size and with any weights.
static void make_texel(const texel_plane *plane, int x, int y, tap row, const transfer *table) {
    tap column = tap_for(x, half_of(plane->width), plane->width);
    size_t lower = row_start(plane, row.first), upper = row_start(plane, row.second);
    size_t made = row_start(plane, y) + (size_t)x;
    const size_t at[4] = {lower + (size_t)column.first, lower + (size_t)column.second,
                          upper + (size_t)column.first, upper + (size_t)column.second};
    const uint32_t *from = plane->texels;
    const uint32_t texels[4] = {from[at[0]], from[at[1]], from[at[2]], from[at[3]]};
    uint32_t right = column.weight, left = 256 - right, up = row.weight, down = 256 - up;
    uint32_t shares[4] = {down * left, down * right, up * left, up * right};
    uint32_t alpha = mix_alpha(texels, shares);
    uint8_t *weights = plane->weights;
    if (weights)
        weights[made] = weigh_shares(
            (const uint32_t[4]){weights[at[0]], weights[at[1]], weights[at[2]], weights[at[3]]},
            shares);
    plane->texels[made] = mix_colors(texels, shares, table) |
                          (plane->weighs_alpha ? mix_alpha(texels, shares) : alpha);
}

// Nearly every texel is the plain average of a square.
static inline void halve_even_row(const texel_plane *plane, int y, const transfer *table,
                                  bool linear, uint8_t *weights) {
    size_t lower = row_start(plane, 2 * y), upper = row_start(plane, 2 * y + 1);
    size_t made = row_start(plane, y);
    uint32_t *texels = plane->texels;
    for (int x = 0, width = plane->width / 2; x < width; x++, lower += 2, upper += 2, made++) {
        if (weights && (weights[lower] != weights[lower + 1] || weights[lower] != weights[upper] ||
                        weights[lower] != weights[upper + 1])) {
            make_texel(plane, x, y, (tap){2 * y, 2 * y + 1, 128}, table);
            continue;
        }
        const uint32_t square[4] = {texels[lower], texels[lower + 1], texels[upper],
                                    texels[upper + 1]};
        texels[made] = linear ? average_bytes(square) : average_colors(square, table);
        if (weights)
            weights[made] = weights[lower];
    }
}

static void halve_row(const texel_plane *plane, int y, const transfer *table) {
    if (plane->width % 2 || plane->height % 2) {
        tap row = tap_for(y, half_of(plane->height), plane->height);
        for (int x = 0; x < half_of(plane->width); x++)
            make_texel(plane, x, y, row, table);
    } else if (plane->weights) {
        halve_even_row(plane, y, table, table->linear, plane->weights);
    } else if (table->linear) {
        halve_even_row(plane, y, table, true, NULL);
    } else {
        halve_even_row(plane, y, table, false, NULL);
    }
}

// No texel is written before its last reading: each comes from further up and to the right.
void rst_halve_plane(texel_plane *plane, const transfer *table) {
    for (int y = 0; y < half_of(plane->height); y++)
        halve_row(plane, y, table);
    plane->width = half_of(plane->width);
    plane->height = half_of(plane->height);
}

static void take_from_neighbours(const texel_plane *plane, const size_t rows[3],
                                 const size_t columns[3]) {
    uint32_t sums[4] = {0}, total = 0, mixed = 0;
    for (int i = 0; i < 9; i++) {
        size_t at = rows[i / 3] + columns[i % 3];
        uint32_t weight = plane->weights[at];
        total += weight;
        for (int channel = 0; weight && channel < 4; channel++)
            sums[channel] += weight * (plane->texels[at] >> 8 * channel & 0xff);
    }
    for (int channel = 0; total && channel < 4; channel++)
        mixed |= (sums[channel] + total / 2) / total << 8 * channel;
    uint32_t *texel = &plane->texels[rows[1] + columns[1]];
    uint32_t kept = plane->weighs_alpha ? 0 : 0xffU << ALPHA_SHIFT;
    *texel = (*texel & kept) | (mixed & ~kept);
}

void rst_spread_texels(const texel_plane *plane) {
    size_t width = (size_t)plane->width;
    for (int y = 0; plane->weights && y < plane->height; y++) {
        const size_t rows[3] = {row_start(plane, y ? y - 1 : plane->height - 1),
                                row_start(plane, y), row_start(plane, (y + 1) % plane->height)};
        const uint8_t *below = plane->weights + rows[0], *own = plane->weights + rows[1],
                      *above = plane->weights + rows[2];
        for (size_t x = 0; x < width; x++) {
            if (own[x])
                continue;
            size_t left = x ? x - 1 : width - 1, right = x + 1 < width ? x + 1 : 0;
            if (below[left] | below[x] | below[right] | own[left] | own[right] | above[left] |
                above[x] | above[right])
                take_from_neighbours(plane, rows, (const size_t[3]){left, x, right});
        }
    }
}
