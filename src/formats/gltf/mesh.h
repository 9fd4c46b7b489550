// A glTF's mesh becomes one of ours, with a run for each primitive.
#ifndef FORMATS_GLTF_MESH_H
#define FORMATS_GLTF_MESH_H

#include "formats/gltf/primitive.h"

typedef struct gltf_mesh {
    const char *name;
    gltf_primitive *primitives;
    size_t primitive_count, index_count;
    size_t target_count, joint_count; // with either, it is bent, and belongs to one node
    // Once it is built. The scene comes to own them.
    rst_mesh *built; // NULL where it has nothing to draw
    deformer *bender;
    size_t not_finite; // triangles, lines and points that were left out
} gltf_mesh;

// Builds the meshes on all cores, and gives them to the scene, but not their deformers.
bool rst_gltf_build_meshes(gltf *file, gltf_mesh *meshes, size_t count, double done,
                           double done_after);

// bending.c: gives a built mesh its deformer, on any thread.
bool rst_gltf_add_bending(const gltf *file, gltf_mesh *mesh, const primitive_data *primitives,
                          size_t vertex_count, rst_error *error);

#endif
