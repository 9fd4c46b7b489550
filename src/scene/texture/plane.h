// A picture on its way to becoming a texture, which is halved where it lies for each mip level.
#ifndef SCENE_PLANE_H
#define SCENE_PLANE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { ALPHA_SHIFT = 24, GREEN_SHIFT = 8, LIGHT_BITS = 14, LIGHT_MAX = (1 << LIGHT_BITS) - 1 };

typedef struct texel_plane {
    uint32_t *texels; // the top row first; red in the low byte, alpha in the high
    // How much each texel's colour counts in an average, laid out likewise. NULL if all count
    // alike.
    uint8_t *weights;
    bool weighs_alpha; // as well as the colours
    int width, height;
    size_t stride, bottom; // from one row to the next, and to the bottom row
} texel_plane;

static inline texel_plane plane_of(void *pixels, int width, int height) {
    return (texel_plane){.texels = pixels,
                         .width = width,
                         .height = height,
                         .stride = (size_t)width,
                         .bottom = (size_t)width * (size_t)(height - 1)};
}

// Rows are counted from the bottom, as V runs.
static inline size_t row_start(const texel_plane *plane, int y) {
    return plane->bottom - (size_t)y * plane->stride;
}

static inline uint32_t *plane_row(const texel_plane *plane, int y) {
    return plane->texels + row_start(plane, y);
}

static inline int half_of(int size) {
    return size > 1 ? size / 2 : 1;
}

// Point `i` of a sequence that covers a square evenly at any length, in 65536ths of `size`.
static inline uint32_t scattered(uint32_t i, int axis, int size) {
    return (uint32_t)((uint64_t)((i + 1) * (axis ? 0x91e10da5U : 0xc13fa9a9U)) * (uint32_t)size >>
                      16);
}

static inline size_t scattered_index(const texel_plane *plane, uint32_t i) {
    return row_start(plane, (int)(scattered(i, 1, plane->height) >> 16)) +
           (scattered(i, 0, plane->width) >> 16);
}

// Between the bytes of a texture and fixed-point values that can be averaged.
typedef struct transfer {
    uint16_t decode[256];
    uint64_t fields[3][256]; // the same, shifted so that red, green and blue are summed at once
    uint8_t encode[LIGHT_MAX + 1];
    bool linear;
} transfer;

void rst_make_transfer(transfer *table, bool linear);
void rst_halve_plane(texel_plane *plane, const transfer *table);

// Gives each texel of no weight the colour of its neighbours that have some, since a bilinear
// sample mixes them.
void rst_spread_texels(const texel_plane *plane);

#endif
