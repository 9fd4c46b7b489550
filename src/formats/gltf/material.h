// A glTF's materials. They are read as primitives name them; then their pictures are decoded
// together, and only then can the scene have them.
#ifndef FORMATS_GLTF_MATERIAL_H
#define FORMATS_GLTF_MATERIAL_H

#include "formats/gltf/document.h"
#include "formats/textures/texture_batch.h"

enum { GLTF_UV_SETS = 2, GLTF_MOST_MAPS = 8 };

typedef struct gltf_material {
    rst_material_params params;
    // Which of a primitive's TEXCOORD_n are the mesh's first and second UVs.
    uint64_t uv_sets[GLTF_UV_SETS];
    size_t uv_set_count;
    struct waiting_map {
        rst_map *map;                   // in `params`
        const texture_request *request; // NULL where the picture is missing or not wanted
    } maps[GLTF_MOST_MAPS];
    size_t map_count;
    const rst_material *added;
} gltf_material;

// Zero it but for `file` and `textures.load`.
typedef struct gltf_materials {
    gltf *file;
    texture_batch textures;
    gltf_material *plain; // for primitives that name none
} gltf_materials;

// The material of a primitive. NULL after a failure.
const gltf_material *rst_gltf_material(gltf_materials *materials, const json_t *primitive);

// Gives the scene all that were asked for. Must be called after a failure too.
bool rst_gltf_add_materials(gltf_materials *materials, double done, double done_after);

// map.c: fills one of the material's maps from a "textureInfo" object, which may be NULL.
void rst_gltf_read_map(gltf_materials *materials, gltf_material *material, rst_map *map,
                       const json_t *info, texture_role role);

// From glTF's linear light to sRGB, between 0 and 1.
rst_color rst_gltf_color(const double linear[3]);

#endif
