// What a renderer keeps between frames: working memory, and shadow maps.
#ifndef PIPELINE_STATE_H
#define PIPELINE_STATE_H

#include "pipeline/kernels.h"
#include "pipeline/pipeline.h"
#include "pipeline/shadow/shadows.h"

typedef enum frame_array {
    ARRAY_SURFACES,
    ARRAY_CAPS,
    ARRAY_DRAWS,
    ARRAY_DRAW_VERTICES,
    FRAME_ARRAYS,
} frame_array;

struct pipeline {
    const kernels *kernels;
    scratch arrays[FRAME_ARRAYS];
    cull_memory culling;
    light_memory lighting;
    shadow_memory shadows;
    worker *workers; // one for each thread
};

// Checks a pass's params, and fills in the constants of a frame that draws the `wanted` pixels.
bool rst_set_up_frame(frame_state *frame, const render_pass *pass, rst_rect wanted, int threads,
                      rst_error *error);

// Takes a frame that is set up through all stages, and adds to `stats`.
bool rst_draw_tiles(frame_state *frame, rst_renderer *renderer, rst_frame_stats *stats,
                    rst_error *error);

// Checks the frame's draws, and runs their vertex shaders.
bool rst_shade_draw_vertices(frame_state *frame, rst_renderer *renderer, rst_error *error);

#endif
