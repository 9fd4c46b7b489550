// All that one thread holds while it draws a tile. Each stage is handed only its own parts.
#ifndef PIPELINE_TILE_H
#define PIPELINE_TILE_H

#include "pipeline/cull/bin.h"
#include "pipeline/fragment/transparency.h"
#include "pipeline/raster/counts.h"
#include "pipeline/raster/rasterizer.h"

// What programmable draws need beside the scene's buffers.
typedef struct draw_memory {
    vf opaque_depths[TILE_VECTORS]; // kept while transparent layers change the z-buffer
    vi stencil[TILE_VECTORS];
} draw_memory;

typedef struct tile_state {
    tile_grid grid;
    worker *worker;
    uint64_t accounted_ns;
    bool skips_hidden; // occlusion culling

    // In the order of the stages.
    tile_bins bins;
    cluster_list clusters;
    geometry shape;
    coverage covered;
    z_buffer depths;
    fragment_memory fragments;
    color_buffer colors;

    // Only some frames touch these.
    layer_memory layers;
    count_buffer counts;
    draw_memory draws;
} tile_state;

INLINE bool is_hidden(tile_state *tile, pixel_box box, float nearest) {
    return is_occluded(&tile->depths, box, nearest);
}

// What becomes of the samples that a cluster covers.
typedef enum sample_use {
    TEST_DEPTH, // straight to the z-buffer
    CUT_HOLES,  // first through the cut-out's texture
    KEEP_TO_BLEND,
    COUNT_FIRST,  // for the overdraw picture
    CUT_TO_SOLID, // a section's cap shows only within solids
    LEAVE,        // in the tile's `covered`, for the caller
} sample_use;

// stages.c: takes a cluster through the six stages. Returns how many of its triangles were drawn
// that no tile above or to the left has.
#define run_stages PER_ISA(run_stages)
int run_stages(tile_state *tile, const tile_cluster *from, const raster_rules *rules,
               sample_use use);

// clusters.c: does that for the tile's clusters of one opacity, or for the caps of its sections
#define draw_clusters PER_ISA(draw_clusters)
void draw_clusters(tile_state *tile, opacity kind);
#define count_solids PER_ISA(count_solids)
bool count_solids(tile_state *tile);
#define draw_caps PER_ISA(draw_caps)
void draw_caps(tile_state *tile);

// programmable.c: and for the draws
#define keep_depths_for_draws PER_ISA(keep_depths_for_draws)
void keep_depths_for_draws(tile_state *tile);
#define run_draws PER_ISA(run_draws)
void run_draws(tile_state *tile);

#endif
