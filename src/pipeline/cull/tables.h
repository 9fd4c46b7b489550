// What culling works out once a frame. The rest each tile does for itself, in bin.c.
#ifndef PIPELINE_TABLES_H
#define PIPELINE_TABLES_H

#include "base/memory.h"
#include "pipeline/projection.h"

#include <rastrum/render.h>

// A draw has no tree. Its triangles are binned in packets, as many at a time as a cluster has.
typedef struct packet_table {
    uint32_t *draw, *index;             // which draw, and which of its packets
    float *left, *top, *right, *bottom; // in subpixels from the viewport's centre
    size_t count;
} packet_table;

typedef struct cull_tables {
    placement world;    // for the boxes of the tree over the instances
    float stroke_reach; // how many subpixels a line or a point covers beyond its vertices
    // A length in the world, times this and divided by w, counts in units of the frame's `detail`.
    // It is 0 where every triangle is drawn.
    double error_scale;
    packet_table packets;
    uint64_t triangles; // in the whole scene
} cull_tables;

// What a renderer keeps for that from frame to frame.
typedef struct cull_memory {
    scratch packets;
} cull_memory;

// Each thread's arrays for binning. Placed instances must not move, so they fill pages, each four
// times as large as the last.
enum { PLACED_PAGES = 11 };
enum { ARRAY_OPEN_BOXES, ARRAY_PUT_ASIDE, ARRAY_PLACED, CULL_ARRAYS = ARRAY_PLACED + PLACED_PAGES };

struct frame_state;

// Fills the frame's `culled`. Returns false without memory.
bool rst_cull_frame(struct frame_state *frame, rst_renderer *renderer);
void rst_cull_memory_free(cull_memory *memory);

#endif
