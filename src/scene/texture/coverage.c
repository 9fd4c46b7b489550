// Averaging takes thin leaves below the cut-off of one half, and distant trees go bare. So each
// level finds the opacity above which as much lies as at full size, and moves that to one half:
// Castano, "Computing alpha mipmaps", 2010. The area is measured through a bilinear filter, as it
// will be drawn. A little noise lets part of an even grey, such as a distant fence, be cut.
#include "scene/texture/coverage.h"

#include <stdlib.h>

enum { SAMPLES = 4096, NOISE = 8, HALF = 128 };

typedef struct sample {
    uint8_t opacities[4];
    uint8_t right, up; // in 256ths
} sample;

static uint8_t with_noise(uint32_t opacity, int x, int y) {
    if (opacity <= NOISE || opacity >= UINT8_MAX - NOISE)
        return (uint8_t)opacity;
    uint32_t hash = (uint32_t)x * 0x9e3779b1U ^ (uint32_t)y * 0x85ebca6bU;
    hash = (hash ^ hash >> 15) * 0xc2b2ae35U;
    return (uint8_t)(opacity + (hash >> 16) % (2 * NOISE + 1) - NOISE);
}

static sample take_sample(const texel_plane *plane, int shift, uint32_t number, bool noisy) {
    // Half a texel back, and once round, so that a sample is at the same place in every level.
    uint32_t u = scattered(number, 0, plane->width) + ((uint32_t)plane->width << 16) - 0x8000;
    uint32_t v = scattered(number, 1, plane->height) + ((uint32_t)plane->height << 16) - 0x8000;
    sample made = {.right = (uint8_t)(u >> 8), .up = (uint8_t)(v >> 8)};
    for (int i = 0; i < 4; i++) {
        int x = ((int)(u >> 16) + i % 2) % plane->width,
            y = ((int)(v >> 16) + i / 2) % plane->height;
        uint32_t opacity = plane_row(plane, y)[x] >> shift & 0xff;
        made.opacities[i] = noisy ? with_noise(opacity, x, y) : (uint8_t)opacity;
    }
    return made;
}

static bool is_solid(sample at) {
    int lower = at.opacities[0] * (256 - at.right) + at.opacities[1] * at.right;
    int upper = at.opacities[2] * (256 - at.right) + at.opacities[3] * at.right;
    return lower * (256 - at.up) + upper * at.up >= UINT8_MAX << 15;
}

int rst_coverage(const texel_plane *plane, int shift) {
    int solid = 0;
    for (uint32_t i = 0; i < SAMPLES; i++)
        solid += is_solid(take_sample(plane, shift, i, false));
    return solid;
}

// Takes `threshold` to one half, and keeps 0 and 255.
static void fill_table(cut_level *cut, int threshold) {
    for (int opacity = 0; opacity < 256; opacity++)
        cut->moved[opacity] =
            (uint8_t)(opacity < threshold
                          ? opacity * HALF / threshold
                          : HALF + (opacity - threshold) * (HALF - 1) / (UINT8_MAX - threshold));
}

static int coverage_after(const cut_level *cut, const sample *samples) {
    int solid = 0;
    for (int i = 0; i < SAMPLES; i++) {
        sample moved = samples[i];
        for (int k = 0; k < 4; k++)
            moved.opacities[k] = cut->moved[moved.opacities[k]];
        solid += is_solid(moved);
    }
    return solid;
}

bool rst_choose_cut(const texel_plane *plane, int shift, int coverage, cut_level *cut) {
    int smaller_side = 2 * coverage < SAMPLES ? coverage : SAMPLES - coverage;
    if (abs(rst_coverage(plane, shift) - coverage) <= smaller_side / 32 + 2)
        return false;
    sample samples[SAMPLES];
    for (uint32_t i = 0; i < SAMPLES; i++)
        samples[i] = take_sample(plane, shift, i, true);
    int low = 1, high = UINT8_MAX - 1; // the highest threshold that leaves enough
    while (low < high) {
        int middle = (low + high + 1) / 2;
        fill_table(cut, middle);
        if (coverage_after(cut, samples) >= coverage)
            low = middle;
        else
            high = middle - 1;
    }
    fill_table(cut, low);
    cut->shift = shift;
    return true;
}

void rst_move_cut(const cut_level *cut, uint32_t *row, int width, int y) {
    for (int x = 0; x < width; x++) {
        uint32_t moved = cut->moved[with_noise(row[x] >> cut->shift & 0xff, x, y)];
        row[x] = (row[x] & ~(0xffU << cut->shift)) | moved << cut->shift;
    }
}
