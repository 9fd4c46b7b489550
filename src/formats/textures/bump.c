#include "formats/textures/bump.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

enum {
    SAMPLES_A_SIDE = 61,
    DEPTH_IN_TEXELS = 8, // how far white stands above black
    SOBEL_WEIGHT = 8,
    MOST_STEEPENING = 256,
};

// Normals point out of the surface, so blue is high, and red and green centre on their middle.
// Heights are grey, or they are a colour picture pressed into service.
bool rst_holds_normals(const picture *map) {
    int samples = 0, outward = 0, grey = 0, sum_x = 0, sum_y = 0;
    for (int i = 0; i < SAMPLES_A_SIDE * SAMPLES_A_SIDE; i++) {
        size_t row = (size_t)((2 * (i / SAMPLES_A_SIDE) + 1) * map->height / (2 * SAMPLES_A_SIDE));
        size_t column =
            (size_t)((2 * (i % SAMPLES_A_SIDE) + 1) * map->width / (2 * SAMPLES_A_SIDE));
        const uint8_t *texel = map->pixels + 4 * (row * (size_t)map->width + column);
        if (texel[0] + texel[1] + texel[2] < 16) // the unused part of an atlas
            continue;
        int x = texel[0] - 128, y = texel[1] - 128, z = texel[2] - 128;
        int length_squared = x * x + y * y + z * z;
        samples++;
        grey += abs(x - y) < 8 && abs(y - z) < 8;
        outward += z >= 0 && length_squared > 80 * 80 && length_squared < 190 * 190;
        sum_x += x;
        sum_y += y;
    }
    return 4 * outward > 3 * samples && 2 * grey < samples && abs(sum_x) < 112 * samples &&
           abs(sum_y) < 112 * samples;
}

static uint8_t encode(float component) {
    return (uint8_t)(component * 127.5F + 128);
}

typedef struct height_rows {
    const uint16_t *above, *own, *below;
    size_t width;
} height_rows;

static height_rows rows_around(const uint16_t *heights, const picture *map, size_t y) {
    size_t width = (size_t)map->width, height = (size_t)map->height;
    return (height_rows){heights + width * ((y + height - 1) % height), heights + width * y,
                         heights + width * ((y + 1) % height), width};
}

// The Sobel filter, on a picture that repeats.
static inline void find_rises(height_rows rows, size_t x, int *along_u, int *along_v) {
    const uint16_t *above = rows.above, *below = rows.below;
    size_t left = x ? x - 1 : rows.width - 1, right = x + 1 < rows.width ? x + 1 : 0;
    *along_u = above[right] + 2 * rows.own[right] + below[right] -
               (above[left] + 2 * rows.own[left] + below[left]);
    *along_v =
        above[left] + 2 * above[x] + above[right] - (below[left] + 2 * below[x] + below[right]);
}

static void write_row(uint8_t *out, height_rows rows, float slope_per_rise) {
    for (size_t x = 0; x < rows.width; x++, out += 4) {
        int rise_u, rise_v;
        find_rises(rows, x, &rise_u, &rise_v);
        float slope_u = (float)rise_u * slope_per_rise, slope_v = (float)rise_v * slope_per_rise;
        float z = 1 / sqrtf(slope_u * slope_u + slope_v * slope_v + 1);
        out[0] = encode(-slope_u * z);
        out[1] = encode(-slope_v * z);
        out[2] = encode(z);
        out[3] = UINT8_MAX;
    }
}

static inline uint16_t height_at(const picture *map, size_t texel, rst_channel channel) {
    uint32_t levels[4];
    for (size_t i = 0; i < 4; i++)
        levels[i] = map->deep ? map->deep[4 * texel + i] : map->pixels[4 * texel + i];
    uint32_t level = channel ? levels[channel - RST_CHANNEL_RED]
                             : (54 * levels[0] + 183 * levels[1] + 19 * levels[2]) >> 8;
    return (uint16_t)(map->deep ? level : level * 257);
}

// The gentle slopes of a 16-bit map would be lost in the bytes of a normal, so they are stored up
// to this many times as steep. The edges are left out, where a map that does not repeat has a
// cliff.
static float steepening(const uint16_t *heights, const picture *map, float slope_per_rise) {
    int steepest = 0;
    for (size_t y = 1; y + 1 < (size_t)map->height; y++) {
        height_rows rows = rows_around(heights, map, y);
        for (size_t x = 1; x + 1 < rows.width; x++) {
            int rise_u, rise_v;
            find_rises(rows, x, &rise_u, &rise_v);
            steepest = abs(rise_u) + abs(rise_v) > steepest ? abs(rise_u) + abs(rise_v) : steepest;
        }
    }
    float factor = 1;
    while (factor < MOST_STEEPENING && 2 * factor * (float)steepest * slope_per_rise <= 1)
        factor *= 2;
    return factor;
}

float rst_heights_to_normals(picture *map, rst_channel channel) {
    const float slope_per_rise = (float)DEPTH_IN_TEXELS / (SOBEL_WEIGHT * UINT16_MAX);
    size_t width = (size_t)map->width, height = (size_t)map->height;
    uint16_t *heights = rst_allocate(width * height, sizeof *heights);
    if (!heights)
        return 0;
    for (size_t i = 0; i < width * height; i++)
        heights[i] = height_at(map, i, channel);
    float factor = map->deep ? steepening(heights, map, slope_per_rise) : 1;
    for (size_t y = 0; y < height; y++)
        write_row(map->pixels + 4 * width * y, rows_around(heights, map, y),
                  factor * slope_per_rise);
    free(heights);
    return 1 / factor;
}
