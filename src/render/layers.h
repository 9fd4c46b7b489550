// Pictures that a composed camera draws for its own use, and what it takes from them.
#ifndef RENDER_LAYERS_H
#define RENDER_LAYERS_H

#include "base/image.h"
#include "camera/lens.h"
#include "render/request.h"

// A rectangle of a picture, with any outputs that go with it.
typedef struct layers {
    rst_image image;
    rst_outputs outputs;
    int x, y; // where its top left pixel lies in the whole
} layers;

static inline uint8_t *layers_pixel(const layers *picture, int x, int y) {
    return picture->image.pixels + (size_t)(y - picture->y) * picture->image.stride +
           4 * (size_t)(x - picture->x);
}

// Into the outputs.
static inline size_t layers_index(const layers *picture, int x, int y) {
    return (size_t)(y - picture->y) * (size_t)picture->image.width + (size_t)(x - picture->x);
}

// The image and the outputs that the caller gave.
layers rst_frame_layers(const frame_request *f);

// The bytes that each pixel's outputs take. There is a depth wherever the frame has any output that
// describes a surface, or shows depth as grey.
size_t rst_output_bytes(const frame_request *f);

// Layers over `area`, whose outputs lie in `memory`.
layers rst_make_layers(const frame_request *f, rst_rect area, uint8_t *pixels, size_t stride,
                       void *memory);

// Draws that part of a picture whose frame and viewport `params` gives.
bool rst_draw_layers(const frame_request *f, const rst_camera_matrices *matrices,
                     rst_render_params params, layers *picture);

// Copies one pixel's normal and part, and gives it that depth, as far as `to` has those outputs.
void rst_copy_surface(const layers *from, size_t source, const layers *to, size_t target,
                      double depth);

// Each pass has a grey ramp of its own, so a picture made of several needs one for them all.
typedef struct depth_ramp {
    bool shown; // false for all but the two depth modes
    bool white_near, linear;
    depth_range depths;
} depth_ramp;

depth_ramp rst_depth_ramp(const frame_request *f);

// An infinite depth leaves the pixel as it is.
void rst_shade_by_depth(const depth_ramp *ramp, double depth, uint8_t *pixel);

// For sums of `outputs.linear`, in which a transparent pixel must lend no colour.
static inline void add_linear(float sum[4], const float color[4], float weight) {
    for (int channel = 0; channel < 3; channel++)
        sum[channel] += weight * color[3] * color[channel];
    sum[3] += weight * color[3];
}

static inline void finish_linear(const float sum[4], float color[4]) {
    for (int channel = 0; channel < 3; channel++)
        color[channel] = sum[3] > 0 ? sum[channel] / sum[3] : 0;
    color[3] = sum[3];
}

#endif
