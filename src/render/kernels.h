// The loops over pixels that composing needs. Like the pipeline's stages, they are compiled once
// for each instruction set, and give the same bits on all.
#ifndef RENDER_KERNELS_H
#define RENDER_KERNELS_H

#include "camera/sphere.h"

#include <rastrum/render.h>

enum {
    SPAN = 256,    // the pixels that are worked on at once; a multiple of any vector's lanes
    FACE_BITS = 7, // of a place on a face, below the point
};

// Where a span of the picture's pixels lies on the cube. The last is repeated to fill a vector.
typedef struct face_samples {
    int count;
    int32_t face[SPAN];
    int32_t x[SPAN], y[SPAN]; // from the centre of the face's top left pixel
    float coverage[SPAN];     // by a fisheye's circle; where it is 0, the rest means nothing
} face_samples;

// The least and greatest coordinates among some face_samples.
typedef struct footprint {
    int32_t left, top, right, bottom;
} footprint;

static inline footprint unite_footprints(footprint a, footprint b) {
    return (footprint){a.left < b.left ? a.left : b.left, a.top < b.top ? a.top : b.top,
                       a.right > b.right ? a.right : b.right,
                       a.bottom > b.bottom ? a.bottom : b.bottom};
}

// Parts of all the faces, one below the other in one picture.
typedef struct face_atlas {
    const uint8_t *pixels;
    int32_t width;
    int32_t start[16]; // the index that each face's pixel 0,0 would have
} face_atlas;

// A span of pixels, as light that is gathered from near to far.
typedef struct gathered_light {
    float red[SPAN], green[SPAN], blue[SPAN], alpha[SPAN];
    float open[SPAN]; // the share that is still to be covered
} gathered_light;

typedef struct compose_kernels {
    // For `count` pixels from x, y in the frame to the right.
    void (*locate)(const sphere_lens *lens, bool soft_rim, int x, int y, int count,
                   face_samples *samples);
    // Widens the footprint on each face to hold the samples.
    void (*measure)(const face_samples *samples, footprint footprints[CUBE_FACES]);
    // What the samples do not cover of the pixels stays.
    void (*filter)(const face_atlas *atlas, const face_samples *samples, uint8_t *pixels);

    // Lays pixels behind what has been gathered, and says whether any of that is still open.
    bool (*gather)(gathered_light *light, const uint8_t *pixels, int count);
    void (*resolve)(const gathered_light *light, int samples, uint8_t *pixels, int count);
} compose_kernels;

// For an instruction set that is available.
const compose_kernels *rst_compose_kernels(rst_isa isa);

#endif
