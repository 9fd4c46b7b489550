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

// How far a tile has come through its clusters.
typedef struct tile_bins {
    const binned *next, *end;
} tile_bins;

struct tile_state;

extern const cull_kernels culling_kernels PER_ISA(culling_kernels);

// Begins with the scene's clusters. False without memory.
bool bin_scene(struct tile_state *tile) PER_ISA(bin_scene);

INLINE bool bins_are_empty(const tile_bins *bins) {
    return bins->next == bins->end;
}

// The next cluster of that opacity, roughly from near to far, or NULL after the last. It holds
// until the next call. Each opacity is asked for once, in rising order.
const binned *next_cluster(struct tile_state *tile, opacity kind) PER_ISA(next_cluster);

// Lists the draws' clusters from `next` to `end`, in order. False where there are none.
bool bin_draws(struct tile_state *tile) PER_ISA(bin_draws);

#endif
