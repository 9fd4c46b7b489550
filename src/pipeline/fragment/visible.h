// From a visibility buffer to colours. Each triangle is shaded once in each pixel where it has a
// sample.
#ifndef PIPELINE_VISIBLE_H
#define PIPELINE_VISIBLE_H

#include "pipeline/fragment/interpolate.h"
#include "pipeline/raster/z_buffer.h"

// A visibility buffer's blocks, by what they show.
typedef struct block_kinds {
    block_list empty, whole;  // nothing, or one triangle
    block_list mixed, gapped; // several things; and those of them that show nothing somewhere
} block_kinds;

// The fragments of one cluster in one vector of ids.
typedef struct patch {
    uint16_t block, sample, lanes, partial; // `partial` are the pixels that show something else too
    int32_t next;                           // of the same cluster
} patch;

typedef struct block_link {
    int32_t id, next; // a whole block's triangle, and the next block of the same cluster
} block_link;

// What each cluster shows, as the first links of two lists.
typedef struct cluster_queue {
    int32_t first_block, first_patch;
    int32_t next_cluster; // of the same surface
} cluster_queue;

// The working memory of the stages after the z-buffer.
typedef struct fragment_memory {
    batch of_blocks, of_fragments;
    cluster_planes planes;
    block_kinds kinds;
    block_link links[TILE_BLOCKS];
    int32_t blocks[TILE_BLOCKS], fragments[TILE_SAMPLES + 2 * LANES]; // one cluster's
    patch patches[TILE_SAMPLES + 1];
    geometry *shape;
    worker *memory;
} fragment_memory;

// Where the colours go. Either may be NULL.
typedef struct shading_target {
    sample_buffer *pixels;
    light_buffer *light; // with straight alpha
} shading_target;

// visible.c
#define classify_blocks PER_ISA(classify_blocks)
void classify_blocks(const tile_grid *grid, const visibility_buffer *seen, block_kinds *kinds);

// Puts each whole block, and each fragment of the mixed ones, on its cluster's queue.
#define queue_by_cluster PER_ISA(queue_by_cluster)
void queue_by_cluster(const tile_grid *grid, const visibility_buffer *seen, fragment_memory *work,
                      cluster_queue *queues);

// background.c: colours the empty and the gapped blocks
#define paint_background PER_ISA(paint_background)
void paint_background(const tile_grid *grid, fragment_memory *work, shading_target to);

// shade_visible.c: shades the whole and the mixed blocks, which have been classified
#define shade_visible PER_ISA(shade_visible)
void shade_visible(const tile_grid *grid, const cluster_list *clusters,
                   const visibility_buffer *seen, fragment_memory *work, shading_target to);

#endif
