// Transparency in the right order at every sample, also where surfaces cross.
//
// What transparent triangles cover is kept in a list for each block. Then, round by round, each
// sample takes the farthest that it has left. That makes a layer of ids, which is shaded as the
// opaque ones were, and blended over what is there. Colours are rounded only after the last layer.
#ifndef PIPELINE_TRANSPARENCY_H
#define PIPELINE_TRANSPARENCY_H

#include "pipeline/fragment/visible.h"

// The samples of one block that one transparent triangle covers, in front of all that is opaque.
typedef struct pane {
    depth_plane plane;
    int32_t id, block;
    int32_t next;   // in the same block
    float farthest; // none of its depths is less
    uint16_t lanes[MAX_SAMPLES];
} pane;

typedef struct layer_memory {
    visibility_buffer layer;
    light_buffer shaded, blended; // one layer's colours, and those of all so far
    block_list covered, unfinished;
    int32_t first_pane[TILE_BLOCKS];
    pane *panes;
    int32_t pane_count;
} layer_memory;

#define collect_panes PER_ISA(collect_panes)
void collect_panes(const tile_grid *grid, const coverage *covered, layer_memory *layers);

// For a frame's outputs, it leaves the nearest layer in the z-buffer.
#define blend_layers PER_ISA(blend_layers)
void blend_layers(z_buffer *z, fragment_memory *work, layer_memory *layers, color_buffer *colors);

#endif
