// Binning: hands a tile the clusters that may show in it, one by one.
#ifndef PIPELINE_BIN_H
#define PIPELINE_BIN_H

#include "pipeline/frame.h"
#include "simd/simd.h"

// Pixels of the tile, the last ones included.
typedef struct pixel_box {
    uint8_t left, top, right, bottom;
} pixel_box;

// A cluster that touches the tile.
typedef struct binned {
    const cluster *cluster;  // NULL in a draw
    const placement *placed; // the same; it lasts until the tile is done
    uint32_t source, index;  // which instance or draw, and which of its clusters
    uint32_t surface;
    float nearest;
    pixel_box box;
    bool contained;
} binned;

// An instance that the tile has come upon.
typedef struct placed_instance {
    placement matrices;
    const cluster_tree *tree; // with or without levels of detail
    uint32_t number;
    float error_scale;  // as the frame's, for lengths in the mesh
    float w_per_length; // the most that w changes over a unit of those
} placed_instance;

// A child of a node that may show in the tile, and has yet to be looked into.
typedef struct open_box {
    const placed_instance *in; // NULL in the tree over the instances
    uint32_t child;
    float nearest; // nothing in it has a greater depth
    pixel_box box;
    bool is_leaf, contained;
} open_box;

// How far a tile has come through its clusters.
typedef struct tile_bins {
    open_box *heap, stack[TREE_WIDTH * TREE_MAX_DEPTH]; // the stack is emptied first
    size_t heap_count, stack_count;
    placed_instance *free; // in the last page
    size_t free_count;
    int pages;

    opacity kind; // last asked for
    binned current, upcoming;
    bool has_upcoming;
    binned *aside; // met among the opaque clusters, for later
    size_t aside_count, aside_taken;
    const binned *next, *end; // of the draws
} tile_bins;

struct tile_state;

// Begins with the scene's clusters. False without memory.
#define bin_scene PER_ISA(bin_scene)
bool bin_scene(struct tile_state *tile);

INLINE bool bins_are_empty(const tile_bins *bins) {
    return !bins->heap_count && !bins->stack_count;
}

// The next cluster of that opacity, roughly from near to far, or NULL after the last. It holds
// until the next call. Each opacity is asked for once, in rising order.
#define next_cluster PER_ISA(next_cluster)
const binned *next_cluster(struct tile_state *tile, opacity kind);

// Lists the draws' clusters from `next` to `end`, in order. False where there are none.
#define bin_draws PER_ISA(bin_draws)
bool bin_draws(struct tile_state *tile);

#endif
