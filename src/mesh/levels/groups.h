// One round of building levels: the clusters that are still the coarsest are put into groups, and
// each group is simplified on its own into fewer clusters.
#ifndef MESH_GROUPS_H
#define MESH_GROUPS_H

#include "mesh/clusters/cluster.h"

typedef struct group_member {
    uint32_t cluster;
    uint64_t shared; // a bit for each vertex that another group has too, and so must stay
} group_member;

typedef struct cluster_group {
    const cluster *clusters; // that its members' numbers count in
    const group_member *members;
    size_t member_count;
    size_t primitives;

    // What it was simplified to: none where too little could be taken away.
    cluster *made;
    size_t made_count;
    void *memory; // that those point into
    size_t bytes;
    double error; // how far they may be from its members
    bool out_of_memory;
} cluster_group;

// Both reorder `members` group by group, write no more groups than that, and return how many. The
// first makes groups of about `size` triangles, and returns 0 without memory.
size_t rst_group_triangles(const cluster *clusters, group_member *members, size_t count,
                           size_t size, cluster_group *groups);
size_t rst_group_points(const cluster *clusters, const group_member *members, size_t count,
                        cluster_group *groups);

void rst_simplify_triangles(const rst_mesh *mesh, cluster_group *group);
void rst_thin_points(cluster_group *group);

static inline bool same_family(const cluster *a, const cluster *b) {
    return a->material == b->material && a->attributes == b->attributes &&
           a->one_sided == b->one_sided && a->layer == b->layer;
}

// A cluster of that family with nothing in it yet.
static inline cluster cluster_like(const cluster *family) {
    return (cluster){.material = family->material,
                     .primitive = family->primitive,
                     .one_sided = family->one_sided,
                     .layer = family->layer,
                     .attributes = family->attributes};
}

// Into a cluster of the same family.
static inline void copy_cluster_vertex(const cluster_rows *to, int place, const cluster *from,
                                       int vertex) {
    for (vertex_row *row = to->position; row < (vertex_row *)to->order; row++)
        (*row)[place] = from->position[row - to->position][vertex];
}

#endif
