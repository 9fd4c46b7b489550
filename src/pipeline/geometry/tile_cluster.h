// The clusters that a tile has drawn. A triangle's id is its cluster's place in that list times
// CLUSTER_TRIANGLES, plus its own place in the cluster.
#ifndef PIPELINE_TILE_CLUSTER_H
#define PIPELINE_TILE_CLUSTER_H

#include "pipeline/grid.h"

typedef struct tile_cluster {
    const cluster *cluster;
    const placement *placed;
    const uint8_t *corners[3];
    const shaded_draw *draw; // in place of those three, with `first_triangle`
    size_t first_triangle;
    uint32_t instance, surface;
    int triangle_count;
    rst_primitive primitive;
    float nearest;     // no part of it has a greater depth
    unsigned sections; // a bit for each that cuts it
    bool is_cap;
    bool contained; // it is all triangles, and none of them reaches out of the frustum
} tile_cluster;

typedef struct cluster_list {
    tile_cluster *items;
    int32_t count;
} cluster_list;

INLINE const tile_cluster *cluster_of_id(const cluster_list *list, int32_t id) {
    return &list->items[(uint32_t)id / CLUSTER_TRIANGLES];
}

// The triangle's, line's or point's index among those of its kind in its mesh.
INLINE uint32_t order_of(const cluster_list *list, int32_t id) {
    const cluster *from = cluster_of_id(list, id)->cluster;
    return from->order[id % CLUSTER_TRIANGLES / triangles_per(from->primitive)];
}

#endif
