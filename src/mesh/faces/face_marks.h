// What the steps of mending find out about each triangle, and the steps themselves.
#ifndef MESH_FACE_MARKS_H
#define MESH_FACE_MARKS_H

#include "base/vector.h"
#include "mesh/faces/mend.h"

enum {
    FACE_LAYER = 7, // the bits that hold a decal's number
    FACE_ONE_SIDED = 1 << 3,
    FACE_AGAINST = 1 << 4,  // its normals point out of its back
    FACE_REVERSED = 1 << 5, // to be wound the other way; else normals that are against are negated
    FACE_TORN = 1 << 6,     // some of its normals point out of its front, and some out of its back
};

static inline rst_vec3 vector_at(const float *vectors, size_t index) {
    return vec3(vectors[3 * index], vectors[3 * index + 1], vectors[3 * index + 2]);
}

static inline rst_vec3 corner_at(const rst_mesh_params *mesh, size_t triangle, size_t corner) {
    return vector_at(mesh->positions, mesh->triangles[3 * triangle + corner]);
}

// Along the face's normal, and twice as long as its area.
static inline rst_vec3 area_vector(const rst_mesh_params *mesh, size_t triangle) {
    rst_vec3 first = corner_at(mesh, triangle, 0);
    return vec3_cross(vec3_sub(corner_at(mesh, triangle, 1), first),
                      vec3_sub(corner_at(mesh, triangle, 2), first));
}

// The index of the normal that the file gives a corner, or RST_NO_INDEX.
static inline uint32_t normal_index(const rst_mesh_params *mesh, size_t corner) {
    return !mesh->normals         ? RST_NO_INDEX
           : mesh->normal_indices ? mesh->normal_indices[corner]
                                  : mesh->triangles[corner];
}

// The same for vertices that lie at the same place.
static inline uint32_t position_hash(const float position[3]) {
    uint32_t hash = 0;
    for (int axis = 0; axis < 3; axis++) {
        union {
            float value;
            uint32_t bits;
        } coordinate = {position[axis] + 0.0F}; // -0 becomes 0
        hash = (hash ^ hash >> 15 ^ coordinate.bits) * 0x9e3779b1U;
    }
    return (hash ^ hash >> 15) * 0x85ebca6bU;
}

// Lets the mesh's `triangles`, `uv_indices` and `normal_indices` be changed, where it has them.
// Returns false when memory runs out.
bool rst_own_indices(mended_mesh *mesh);

// The steps, in their order. Each returns false when memory runs out.

// winding.c: marks FACE_TORN and FACE_AGAINST, and returns how many have the latter.
size_t rst_mark_opposed_normals(mended_mesh *mesh, thread_pool *pool);

// suspects.c: marks doubled faces and decals, and may move decals.
bool rst_mark_overlaps(mended_mesh *mesh, thread_pool *pool);

// winding.c: marks FACE_REVERSED.
bool rst_mark_winding(mended_mesh *mesh, size_t against_count);

#endif
