#include "formats/mtl/bump.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

enum {
    SAMPLES_A_SIDE = 61,
    DEPTH_IN_TEXELS = 8, // how far white stands above black
    SOBEL_WEIGHT = 8,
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

// The slope at each texel is the Sobel filter's, on a picture that repeats.
static void write_row(uint8_t *out, const uint8_t *above, const uint8_t *row, const uint8_t *below,
                      size_t width) {
    const float scale = (float)DEPTH_IN_TEXELS / (SOBEL_WEIGHT * UINT8_MAX);
    for (size_t x = 0; x < width; x++, out += 4) {
        size_t left = x ? x - 1 : width - 1, right = x + 1 < width ? x + 1 : 0;
        int rise_u = above[right] + 2 * row[right] + below[right] -
                     (above[left] + 2 * row[left] + below[left]);
        int rise_v =
            above[left] + 2 * above[x] + above[right] - (below[left] + 2 * below[x] + below[right]);
        float slope_u = (float)rise_u * scale, slope_v = (float)rise_v * scale;
        float z = 1 / sqrtf(slope_u * slope_u + slope_v * slope_v + 1);
        out[0] = encode(-slope_u * z);
        out[1] = encode(-slope_v * z);
        out[2] = encode(z);
        out[3] = UINT8_MAX;
    }
}

bool rst_heights_to_normals(picture *map) {
    size_t width = (size_t)map->width, height = (size_t)map->height;
    uint8_t *heights = rst_allocate(width, height);
    if (!heights)
        return false;
    for (size_t i = 0; i < width * height; i++) {
        const uint8_t *texel = map->pixels + 4 * i;
        heights[i] = (uint8_t)((54 * texel[0] + 183 * texel[1] + 19 * texel[2]) >> 8); // luma
    }
    for (size_t y = 0; y < height; y++)
        write_row(map->pixels + 4 * width * y, heights + width * ((y + height - 1) % height),
                  heights + width * y, heights + width * ((y + 1) % height), width);
    free(heights);
    return true;
}
