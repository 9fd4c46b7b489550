// Cutting a mesh into clusters.
#ifndef MESH_CLUSTER_H
#define MESH_CLUSTER_H

#include "base/pool.h"
#include "mesh/mesh.h"

#include <string.h>

// A primitive, by its index among those of its kind, and its place along a space-filling curve.
typedef struct sorted_primitive {
    uint32_t key, index;
} sorted_primitive;

// A cluster that has been chosen but not yet stored.
typedef struct cluster_plan {
    const sorted_primitive *primitives;
    const uint8_t (*corners)[3]; // for each primitive; vertices are numbered as they first appear
    const rst_run *run;          // one of those that it is made from
    uint8_t count, vertex_count, attributes;
} cluster_plan;

// Where one corner's attributes are in the arrays of rst_mesh_params.
typedef struct corner_source {
    uint32_t position, normal, uv;
} corner_source;

static inline const uint32_t *indices_of(const rst_mesh_params *mesh, rst_primitive primitive) {
    return primitive == RST_TRIANGLES ? mesh->triangles
           : primitive == RST_LINES   ? mesh->lines
                                      : mesh->points;
}

static inline corner_source source_of(const rst_mesh_params *mesh, rst_primitive primitive,
                                      uint32_t index, int corner) {
    size_t at = (size_t)index * (size_t)corners_of(primitive) + (size_t)corner;
    const uint32_t *indices = indices_of(mesh, primitive);
    corner_source source = {indices ? indices[at] : (uint32_t)at, RST_NO_INDEX, RST_NO_INDEX};
    if (primitive == RST_TRIANGLES && mesh->normals)
        source.normal = mesh->normal_indices ? mesh->normal_indices[at] : source.position;
    if (primitive == RST_POINTS && mesh->normals && !mesh->normal_indices)
        source.normal = source.position;
    if (primitive == RST_TRIANGLES && mesh->uvs)
        source.uv = mesh->uv_indices ? mesh->uv_indices[at] : source.position;
    return source;
}

// Orders primitives so that neighbours in the array are neighbours in space. `spare` is as long.
void rst_sort_spatially(const rst_mesh_params *mesh, rst_primitive primitive,
                        sorted_primitive *primitives, sorted_primitive *spare, size_t count);

// Fills the clusters, tree, box and centre of a mesh whose counts and runs are set.
bool rst_mesh_build_clusters(rst_mesh *mesh, const rst_mesh_params *params, thread_pool *pool);

// The second half of that: copies the planned clusters' vertices into the mesh's storage.
bool rst_mesh_store_clusters(rst_mesh *mesh, const rst_mesh_params *params,
                             const cluster_plan *plans, size_t count, thread_pool *pool);

// parts.c: fills the `parts` of a mesh that has its clusters.
bool rst_mesh_describe_parts(rst_mesh *mesh);

// The part of each of a cluster's primitives. Returns whether they are all the same.
bool rst_cluster_parts(const rst_mesh *mesh, const cluster *from, uint32_t *parts);

// Equal for vertices at one place.
static inline uint64_t cluster_position_hash(const cluster *from, int vertex) {
    uint64_t hash = 1;
    for (int axis = 0; axis < 3; axis++) {
        float value = from->position[axis][vertex] + 0.0F; // -0 becomes 0
        uint32_t bits;
        memcpy(&bits, &value, sizeof bits);
        hash = (hash ^ bits) * 0x9e3779b97f4a7c15U;
        hash ^= hash >> 29;
    }
    return hash;
}

// cluster_rows.c. A cluster whose counts and `attributes` are set is opened on so many bytes,
// filled, and closed. That returns its exact box, as measuring it again does.
size_t rst_cluster_bytes(const cluster *planned);
cluster_rows rst_cluster_open(cluster *planned, void *memory);
void rst_cluster_set_corners(const cluster_rows *rows, rst_primitive primitive, size_t index,
                             const uint8_t *corners);
rst_box rst_cluster_close(cluster *stored);
rst_box rst_cluster_measure(cluster *stored);

// A cluster's rows follow one another from `position` on. For `attribute` 0, this counts them all.
int rst_rows_before(unsigned attributes, unsigned attribute);

// cluster_tree.c. Builds the nodes over a tree's clusters; `ranges` is NULL without levels.
bool rst_cluster_tree_build(cluster_tree *tree, const error_range *ranges);
void rst_cluster_tree_refit(const cluster_tree *tree);
void rst_cluster_tree_free(cluster_tree *tree);

// The copy shares its clusters' memory, and is yet to be refitted. Free it even after a failure.
bool rst_cluster_tree_copy(cluster_tree *copy, const cluster_tree *tree);

// Hands a block of memory to the tree, or frees it and fails. NULL is an allocation that failed.
bool rst_cluster_tree_keep(cluster_tree *tree, void *block);

// An error that is larger on the screen than any of those, from wherever it is seen.
level_error rst_error_around(const level_error *errors, size_t count);

#endif
