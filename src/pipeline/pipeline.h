// The way into the pipeline: one planar projection into one viewport. The cameras that need
// several of these, such as stereo pairs and panoramas, are composed in render/.
#ifndef PIPELINE_PIPELINE_H
#define PIPELINE_PIPELINE_H

#include "base/memory.h"
#include "base/pool.h"

#include <rastrum/render.h>

typedef struct pipeline pipeline;

struct rst_renderer {
    thread_pool *pool;
    pipeline *pipeline;
    rst_isa isa;
    rst_frame_stats stats; // rst_render clears them, and each pass adds to them
    scratch view_memory;   // for render/ to compose passes in
};

typedef struct render_pass {
    const rst_scene *scene;
    rst_camera_matrices camera;
    rst_vec3 up; // the world's, for the sky and the default lights; not zero
    // Not NULL, and with the frame's size and the viewport filled in and checked.
    const rst_render_params *params;
    bool is_leg; // of a bent view: one of several that are laid behind each other
} render_pass;

// Where a pixel's samples lie, in 1/256 from its top left corner. NULL for a count with no pattern.
const uint8_t (*rst_sample_offsets(int samples))[2];

// Draws the pixels that lie in both the viewport and the image, and their `outputs`.
bool rst_pipeline_draw(rst_renderer *renderer, const render_pass *pass, rst_image *image,
                       rst_error *error);

// Finds what the pass shows at a pixel of the frame.
bool rst_pipeline_pick(rst_renderer *renderer, const render_pass *pass, int x, int y, rst_hit *hit,
                       rst_error *error);

#endif
