// Cutting a mesh into clusters.
#ifndef MESH_CLUSTER_H
#define MESH_CLUSTER_H

#include "base/pool.h"
#include "mesh/mesh.h"

// A primitive, by its index among those of its kind, and its place along a space-filling curve.
typedef struct sorted_primitive {
    uint32_t key, index;
} sorted_primitive;

// A cluster that has been chosen but not yet stored.
typedef struct cluster_plan {
    const sorted_primitive *primitives;
    const uint8_t (*corners)[3]; // for each primitive; vertices are numbered as they first appear
    const rst_material *material;
    uint8_t primitive, count, vertex_count;
    bool has_normals, has_uvs;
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
    if (primitive == RST_TRIANGLES && mesh->uvs)
        source.uv = mesh->uv_indices ? mesh->uv_indices[at] : source.position;
    return source;
}

// Orders primitives so that neighbours in the array are neighbours in space. `spare` is as long.
void rst_sort_spatially(const rst_mesh_params *mesh, rst_primitive primitive,
                        sorted_primitive *primitives, sorted_primitive *spare, size_t count);

// Fills the clusters, bounds, box and centre of a mesh whose counts and runs are set.
bool rst_mesh_build_clusters(rst_mesh *mesh, const rst_mesh_params *params, thread_pool *pool);

// The second half of that: copies the planned clusters' vertices into the mesh's storage.
bool rst_mesh_store_clusters(rst_mesh *mesh, const rst_mesh_params *params,
                             const cluster_plan *plans, size_t count, thread_pool *pool);

#endif
