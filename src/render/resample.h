// Copying pixels from a face of the cube to where a fisheye or a panorama shows them.
#ifndef RENDER_RESAMPLE_H
#define RENDER_RESAMPLE_H

#include "base/image.h"
#include "camera/sphere.h"

#include <rastrum/render.h>

enum {
    SUBPIXEL_BITS = 8,
    LINEAR_BITS = 16,
    NO_FACE = 255,
};

// Between sRGB bytes and linear light, in which filtering is done.
typedef struct srgb_tables {
    uint16_t to_linear[256];
    uint8_t to_srgb[1 << LINEAR_BITS];
} srgb_tables;

// Where one pixel of the picture lies on the cube.
typedef struct face_sample {
    uint32_t x : 24, face : 8; // in 1/256 pixel from the centre of the face's top left pixel
    uint32_t y;
} face_sample;

// The pixel that holds one of those coordinates.
static inline int nearest_pixel(uint32_t coordinate) {
    return (int)((coordinate + (1 << SUBPIXEL_BITS) / 2) >> SUBPIXEL_BITS);
}

// A picture, or a part of one, with any outputs that go with it.
typedef struct layers {
    rst_image image;
    rst_outputs outputs;
    int x, y; // where its top left pixel lies in the whole
} layers;

typedef struct resampling {
    const srgb_tables *tables;
    const face_sample *samples; // for each pixel of `tile`
    rst_rect tile;
    int face;
    const sphere_lens *lens;
    rst_shading shading;
    bool soft_rim; // anti-aliases a fisheye's circle against what `to` holds
    layers from, to;
} resampling;

// These modes need a face's depths, to shade by the distance from the eye.
static inline bool shows_depth(rst_shading shading) {
    return shading == RST_SHADING_DEPTH || shading == RST_SHADING_WINDOW_DEPTH;
}

void rst_fill_srgb_tables(srgb_tables *tables);

// A pool_job over a `resampling`: fills those pixels in a row of the tile that show its face.
void rst_resample_row(void *context, size_t row, int thread);

#endif
