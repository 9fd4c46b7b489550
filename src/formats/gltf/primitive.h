// glTF's primitives: some triangles, lines or points of one material, as a set of accessors.
#ifndef FORMATS_GLTF_PRIMITIVE_H
#define FORMATS_GLTF_PRIMITIVE_H

#include "formats/gltf/accessor.h"
#include "formats/gltf/draco.h"
#include "formats/gltf/material.h"
#include "scene/rig/deformer.h"

enum { JOINT_SETS = 4, JOINTS_IN_SET = 4 };

// The first three are those of bent_attribute.
typedef enum vertex_attribute {
    VERTEX_POSITION,
    VERTEX_NORMAL,
    VERTEX_TANGENT,
    VERTEX_UV,
    VERTEX_UV2,
    VERTEX_COLOR,
    VERTEX_JOINTS,
    VERTEX_WEIGHTS = VERTEX_JOINTS + JOINT_SETS,
    VERTEX_ATTRIBUTES = VERTEX_WEIGHTS + JOINT_SETS,
} vertex_attribute;

typedef enum primitive_mode {
    MODE_POINTS,
    MODE_LINES,
    MODE_LINE_LOOP,
    MODE_LINE_STRIP,
    MODE_TRIANGLES,
    MODE_TRIANGLE_STRIP,
    MODE_TRIANGLE_FAN,
} primitive_mode;

typedef struct gltf_primitive {
    const json_t *object;
    primitive_mode mode;
    const gltf_material *material;
    const accessor *indices; // NULL takes the vertices in order
    const accessor *attributes[VERTEX_ATTRIBUTES];
    const accessor *(*targets)[BENT_COUNT];
    size_t target_count;
    byte_span draco; // if there is any, it holds the indices and the attributes that have an id
    uint64_t draco_ids[VERTEX_ATTRIBUTES];
} gltf_primitive;

// A primitive while its mesh is built. Several may share one large accessor, so each takes only
// the vertices that it uses.
typedef struct primitive_data {
    const gltf_primitive *from;
    accessor attributes[VERTEX_ATTRIBUTES]; // of width 0 where there is none
    uint32_t *vertices;                     // those in use, by their place in the accessors
    uint32_t *indices;                      // into `vertices`
    size_t vertex_count, index_count;
    size_t first_vertex; // within the mesh
    draco_mesh *draco;
} primitive_data;

// Opens the accessors. Joints are left out unless it is `skinned`, and targets unless it `morphs`.
bool rst_gltf_open_primitive(gltf_materials *materials, const json_t *object, bool skinned,
                             bool morphs, gltf_primitive *opened);

// Decodes and checks the indices, on any thread. Release `data` after a failure too.
bool rst_gltf_unpack_primitive(const gltf *file, const gltf_primitive *from, primitive_data *data,
                               rst_error *error);
void rst_gltf_release_primitive(primitive_data *data);

static inline size_t primitive_index_count(const gltf_primitive *primitive) {
    const accessor *order =
        primitive->indices ? primitive->indices : primitive->attributes[VERTEX_POSITION];
    return order ? order->count : 0;
}

#endif
