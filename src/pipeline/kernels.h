// The seam between a frame's set-up and the stages, which are compiled once for each instruction
// set and chosen at run time.
#ifndef PIPELINE_KERNELS_H
#define PIPELINE_KERNELS_H

#include "pipeline/frame.h"

#include <rastrum/render.h>

// A worker's arrays that grow with the scene.
typedef enum worker_array {
    ARRAY_CLUSTERS = CULL_ARRAYS,
    ARRAY_MASKS,
    ARRAY_RUNS,
    ARRAY_PLANES,
    ARRAY_QUEUES,
    ARRAY_SURFACE_QUEUES,
    ARRAY_PANES,
    WORKER_ARRAYS,
} worker_array;

// What one thread keeps from tile to tile.
typedef struct worker {
    _Alignas(64) void *tile; // the stages' own fixed memory
    scratch arrays[WORKER_ARRAYS];
    bool has_drawn, out_of_memory;
    uint64_t stage_ns[RST_STAGE_OUTPUT + 1];
    uint64_t triangles_drawn, pixels_shaded;
} worker;

typedef struct kernels {
    size_t tile_bytes;
    // Takes one tile, which is that area of the frame, through all stages.
    void (*draw_tile)(const frame_state *frame, worker *self, rst_rect area);
} kernels;

// NULL where this build or this processor lacks the instruction set.
const kernels *rst_kernels_for(rst_isa isa);

// A fragment batch, with the way back into the stages that rst_sample_* need.
typedef struct sampled_batch {
    rst_fragment_batch batch;
    void *tile;
    // Samples at varying `uv` when `u` is NULL.
    void (*sample)(void *tile, const rst_map *map, rst_filter filter, int uv, const float *u,
                   const float *v, float level, float *const rgba[4]);
} sampled_batch;

#endif
