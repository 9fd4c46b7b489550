// What culling finds once a frame, for the tiles to pick their clusters from.
#ifndef PIPELINE_TABLES_H
#define PIPELINE_TABLES_H

#include "base/memory.h"
#include "pipeline/projection.h"

#include <rastrum/render.h>

enum { CHUNK_CLUSTERS = 64 };

// Consecutive clusters of one instance or draw, which are culled together.
typedef struct chunk {
    uint32_t source; // which instance or draw
    uint32_t first, count;
    size_t first_slot; // in the frame's `cluster_rects`
} chunk;

// Rectangles of pixels, relative to the frame's area, as an array for each side. `right` and
// `bottom` are the last pixels inside. An empty one has its left beyond any tile.
typedef struct rect_table {
    int32_t *left, *top, *right, *bottom;
} rect_table;

typedef struct cull_tables {
    placement *placements; // for each instance
    chunk *chunks;         // the scene's, then the draws'
    size_t scene_chunk_count, chunk_count;
    rect_table chunk_rects, cluster_rects;
    float *cluster_nearest;     // no part of the cluster has a greater depth
    int32_t *cluster_contained; // nonzero where none of its triangles needs clipping
    uint64_t triangles;         // in the whole scene
} cull_tables;

// The scene's part of the list of chunks, which holds as long as the scene is unchanged.
typedef struct chunk_cache {
    bool valid;
    uint64_t scene_stamp;
    size_t chunks, slots;
    uint64_t triangles;
} chunk_cache;

// What a renderer keeps for that from frame to frame.
typedef struct cull_memory {
    scratch placements, chunks, rects;
    chunk_cache listed;
} cull_memory;

// Each thread's arrays for binning.
enum { ARRAY_BINNED, ARRAY_SORTED, CULL_ARRAYS };

struct frame_state;

// The part of culling that is compiled for each instruction set.
typedef struct cull_kernels {
    // Fills the frame's tables for one chunk and its clusters.
    void (*cull_chunk)(const struct frame_state *frame, size_t index);
} cull_kernels;

// Fills the frame's `culled`, on all threads. Returns false without memory.
bool rst_cull_frame(struct frame_state *frame, rst_renderer *renderer);
void rst_cull_memory_free(cull_memory *memory);

#endif
