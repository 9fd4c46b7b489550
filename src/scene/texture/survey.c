#include "scene/texture/survey.h"

#include "base/memory.h"

#include <stdlib.h>

enum {
    SAMPLES = 4096,
    NEARLY_CLEAR = 8,
    NEARLY_SOLID = 240,
    SMOOTH_STEP = 12, // of opacity, from one texel to the next
    SMALLEST_ART = 8,
    LARGEST_ART = 128,
    LARGEST_UNCOUNTED_ART = 32 * 32, // larger pictures must also have few colours
    ART_COLORS = 128,
    ART_STEP = 8,
};

bool rst_has_alpha(const texel_plane *plane) {
    uint32_t all = UINT32_MAX;
    for (int y = 0; y < plane->height && all >> ALPHA_SHIFT == 0xff; y++) {
        const uint32_t *row = plane_row(plane, y);
        for (int x = 0, width = plane->width; x < width; x++)
            all &= row[x];
    }
    return all >> ALPHA_SHIFT != 0xff;
}

static int byte_at(const texel_plane *plane, int x, int y, int shift) {
    return (int)(plane_row(plane, y % plane->height)[x % plane->width] >> shift & 0xff);
}

opacity_kind rst_survey_opacity(const texel_plane *plane, int shift) {
    int shown = 0, half_clear = 0, veiled = 0, cut = 0;
    for (uint32_t i = 0; i < SAMPLES; i++) {
        int x = (int)(scattered(i, 0, plane->width) >> 16);
        int y = (int)(scattered(i, 1, plane->height) >> 16);
        int opacity = byte_at(plane, x, y, shift);
        cut += opacity < 128;
        shown += opacity >= NEARLY_CLEAR;
        if (opacity < NEARLY_CLEAR || opacity > NEARLY_SOLID)
            continue;
        half_clear++;
        veiled += abs(byte_at(plane, x + 1, y, shift) - opacity) <= SMOOTH_STEP &&
                  abs(byte_at(plane, x, y + 1, shift) - opacity) <= SMOOTH_STEP;
    }
    if (2 * half_clear > SAMPLES || 3 * veiled > shown)
        return OPACITY_VEIL;
    return cut ? OPACITY_CUT_OUT : OPACITY_SOLID;
}

bool rst_is_solid_where_weighed(const texel_plane *plane) {
    int weighed = 0, clear = 0;
    for (uint32_t i = 0; i < SAMPLES; i++) {
        size_t at = scattered_index(plane, i);
        weighed += plane->weights[at] != 0;
        clear += plane->weights[at] && plane->texels[at] >> ALPHA_SHIFT <= NEARLY_SOLID;
    }
    return 100 * clear <= weighed;
}

static bool has_few_colors(const texel_plane *plane) {
    uint32_t colors[ART_COLORS + 1];
    int count = 0;
    for (int i = 0; i < plane->width * plane->height && count <= ART_COLORS; i++) {
        uint32_t color = plane_row(plane, i / plane->width)[i % plane->width];
        int known = 0;
        while (known < count && colors[known] != color)
            known++;
        colors[known] = color;
        count += known == count;
    }
    return count <= ART_COLORS;
}

// Whether the middle of three texels in a row stands off the ramp between the others.
static bool is_step(uint32_t before, uint32_t middle, uint32_t after) {
    bool step = false;
    for (int shift = 0; shift < 32; shift += 8)
        step |= abs((int)(before >> shift & 0xff) + (int)(after >> shift & 0xff) -
                    2 * (int)(middle >> shift & 0xff)) >= ART_STEP;
    return step;
}

// It is tiny, and where it changes it does so in steps, as ramps and shrunken photographs do not.
bool rst_is_pixel_art(const texel_plane *plane) {
    int width = plane->width, height = plane->height, changes = 0, steps = 0;
    if (width < SMALLEST_ART || height < SMALLEST_ART || width > LARGEST_ART ||
        height > LARGEST_ART)
        return false;
    for (int y = 1; y + 1 < height; y++) {
        const uint32_t *below = plane_row(plane, y - 1), *row = plane_row(plane, y),
                       *above = plane_row(plane, y + 1);
        for (int x = 1; x + 1 < width; x++) {
            changes += (row[x] != row[x - 1] || row[x] != row[x + 1]) +
                       (row[x] != below[x] || row[x] != above[x]);
            steps += is_step(row[x - 1], row[x], row[x + 1]) + is_step(below[x], row[x], above[x]);
        }
    }
    return 3 * steps > 2 * changes &&
           (width * height <= LARGEST_UNCOUNTED_ART || has_few_colors(plane));
}

// The average colour of what shows, or `otherwise`.
static uint32_t typical_color(const texel_plane *plane, uint32_t otherwise) {
    uint32_t sums[3] = {0}, total = 0;
    for (uint32_t i = 0; i < SAMPLES; i++) {
        size_t at = scattered_index(plane, i);
        total += plane->weights[at];
        for (int channel = 0; channel < 3; channel++)
            sums[channel] += plane->weights[at] * (plane->texels[at] >> 8 * channel & 0xff);
    }
    return total ? sums[0] / total | sums[1] / total << 8 | sums[2] / total << 16 : otherwise;
}

// Clear texels far from any others get a fitting colour too, for filters that reach far.
static void color_clear_texels(const texel_plane *plane) {
    uint32_t color = typical_color(plane, UINT32_MAX), *texels = plane->texels;
    const uint8_t *weights = plane->weights;
    size_t count = color == UINT32_MAX ? 0 : (size_t)plane->width * (size_t)plane->height;
    for (size_t i = 0; i < count; i++)
        texels[i] = weights[i] || texels[i] >> ALPHA_SHIFT ? texels[i] : color;
}

bool rst_weigh_by_opacity(texel_plane *plane, const texel_plane *mask, int shift, bool cuts) {
    if (!(plane->weights = rst_allocate((size_t)plane->width, (size_t)plane->height)))
        return false;
    uint32_t least = cuts ? 128 : 1, step = ((uint32_t)mask->width << 16) / (uint32_t)plane->width;
    for (int y = 0; y < plane->height; y++) {
        const uint32_t *from = plane_row(mask, (2 * y + 1) * mask->height / (2 * plane->height));
        uint8_t *to = plane->weights + row_start(plane, y);
        for (uint32_t x = 0, width = (uint32_t)plane->width; x < width; x++) {
            uint32_t opacity = from[(x * step + step / 2) >> 16] >> shift & 0xff;
            to[x] = (uint8_t)(opacity < least ? 0 : opacity);
        }
    }
    color_clear_texels(plane);
    return true;
}
