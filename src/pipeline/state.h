// What a renderer keeps between frames: working memory, and the shadow map.
#ifndef PIPELINE_STATE_H
#define PIPELINE_STATE_H

#include "pipeline/kernels.h"
#include "pipeline/pipeline.h"

typedef enum frame_array {
    ARRAY_SURFACES,
    ARRAY_CAPS,
    ARRAY_DRAWS,
    ARRAY_DRAW_VERTICES,
    ARRAY_SHADOW_DEPTHS,
    ARRAY_SHADOW_RANGES,
    FRAME_ARRAYS,
} frame_array;

// All that a shadow map depends on.
typedef struct shadow_key {
    uint64_t scene_stamp;
    float toward_sun[3];
    int size; // 0 until a map has been drawn
    bool textured;
    float detail;
    size_t section_count;
    rst_vec4 sections[RST_MAX_SECTIONS];
} shadow_key;

struct pipeline {
    const kernels *kernels;
    scratch arrays[FRAME_ARRAYS];
    cull_memory culling;
    light_memory lighting;
    shadow_map shadows;
    shadow_key shadows_for;
    worker *workers; // one for each thread
};

// Checks a pass's params, and fills in the constants of a frame that draws the `wanted` pixels.
bool rst_set_up_frame(frame_state *frame, const render_pass *pass, rst_rect wanted, int threads,
                      rst_error *error);

// Takes a frame that is set up through all stages, and adds to `stats`.
bool rst_run_stages(frame_state *frame, rst_renderer *renderer, rst_frame_stats *stats,
                    rst_error *error);

// Checks the frame's draws, and runs their vertex shaders.
bool rst_shade_draw_vertices(frame_state *frame, rst_renderer *renderer, rst_error *error);

// The box around all that can shadow anything. It may be empty.
rst_box rst_find_shadow_casters(const scene_layout *scene, rst_vec3 toward_sun);

// Gives the frame its shadow map, which is drawn only if the last one is out of date.
bool rst_cast_shadows(frame_state *frame, rst_renderer *renderer, const render_pass *pass,
                      rst_error *error);

#endif
