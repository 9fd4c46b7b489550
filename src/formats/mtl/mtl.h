// Material libraries: what an MTL file says, before any meaning is given to it.
#ifndef FORMATS_MTL_H
#define FORMATS_MTL_H

#include "formats/textures/texture_batch.h"

typedef enum mtl_color { MTL_KD, MTL_KS, MTL_KE, MTL_COLORS } mtl_color;
typedef enum mtl_number { MTL_NS, MTL_D, MTL_TR, MTL_ILLUM, MTL_NUMBERS } mtl_number;

// The first three go with the colours.
typedef enum mtl_slot {
    MTL_MAP_KD,
    MTL_MAP_KS,
    MTL_MAP_KE,
    MTL_MAP_NS,
    MTL_MAP_D,
    MTL_NORM,
    MTL_BUMP,
    MTL_SLOTS,
} mtl_slot;

typedef struct mtl_map {
    const char *file; // as written
    int line;
    rst_map use; // from the options; it has no texture
    const texture_request *request;
} mtl_map;

typedef struct mtl_material {
    const char *name, *library_path;
    rst_color colors[MTL_COLORS];
    float numbers[MTL_NUMBERS];
    bool has_color[MTL_COLORS], has_number[MTL_NUMBERS];
    mtl_map *maps[MTL_SLOTS]; // NULL for none
    bool maps_requested;
    const rst_material *made;
} mtl_material;

typedef struct mtl_library {
    name_table by_name, by_loose_name;
    mtl_material *first;
} mtl_library;

// Reads a library, or returns the one that the loader has already read. One that is unreadable
// is reported, and gives NULL.
const mtl_library *rst_read_mtl(loader *load, const char *path);

// Reads the options and the file name of a map statement. `file` is NULL where it names none.
void rst_read_mtl_map(loader *load, const char *arguments, mtl_map *map);

// Finds a material's picture files, beside its library or else beside the OBJ file.
void rst_request_maps(texture_batch *batch, mtl_material *material, const char *obj_path);

bool rst_is_invisible(const mtl_material *material);

// What the rest of an OBJ file means for its materials.
typedef struct material_context {
    bool vertex_colors;
    bool all_invisible; // which nobody means: some exporters write "d 0" for opaque
} material_context;

// Adds the material to the scene, unless it is there, once its batch has finished.
const rst_material *rst_make_material(loader *load, mtl_material *material,
                                      material_context context);

#endif
