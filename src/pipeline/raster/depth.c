// Decides between equal depths.
#include "pipeline/raster/depth.h"

// Instances count in their order, and within one its triangles, then its lines, then its points.
static uint64_t rank_of(const tile_state *tile, int32_t id) {
    const tile_cluster *from = cluster_of_id(tile, id);
    return (uint64_t)from->instance << 32 | (uint64_t)from->cluster->primitive << 30 |
           order_of(tile, id);
}

unsigned comes_later(const tile_state *tile, unsigned tied, int32_t id, const vi *others) {
    uint64_t rank = rank_of(tile, id);
    unsigned later = 0;
    while (tied) {
        int32_t other = (*others)[lowest_lane(tied)];
        unsigned same = tied & mask_bits(vi_equal(*others, vi_all(other)));
        if (other == NONE || rank > rank_of(tile, other))
            later |= same;
        tied &= ~same;
    }
    return later;
}
