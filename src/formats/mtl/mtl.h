// Material libraries: what an MTL file says, before any meaning is given to it.
#ifndef FORMATS_MTL_H
#define FORMATS_MTL_H

#include "formats/mtl/dialect.h"
#include "formats/textures/texture_batch.h"

typedef enum mtl_color { MTL_KD, MTL_KS, MTL_KE, MTL_KA, MTL_COLORS } mtl_color;
typedef enum mtl_number {
    MTL_NS,
    MTL_D,
    MTL_TR,
    MTL_ILLUM,
    MTL_PR,
    MTL_PM,
    MTL_NUMBERS
} mtl_number;

// The first three go with the colours.
typedef enum mtl_slot {
    MTL_MAP_KD,
    MTL_MAP_KS,
    MTL_MAP_KE,
    MTL_MAP_NS,
    MTL_MAP_D,
    MTL_NORM,
    MTL_BUMP,
    MTL_MAP_PR,
    MTL_MAP_PM,
    MTL_REFL,
    MTL_SLOTS,
} mtl_slot;

typedef struct mtl_map {
    const char *file; // as written
    int line;
    rst_map placement; // from the options; it has no texture
    texture_use use;

    const char *path; // once it is found
    texture_request *request;
    bool left_out; // for frames that use no such maps
} mtl_map;

typedef struct mtl_material {
    const char *name, *library_path;
    rst_color colors[MTL_COLORS];
    float numbers[MTL_NUMBERS];
    bool has_color[MTL_COLORS], has_number[MTL_NUMBERS];
    mtl_map *maps[MTL_SLOTS]; // NULL for none
    const dialect *dialect;   // its library's at first, and never NULL once it is in use
    bool mends;               // the load is not literal
    struct mtl_material **tiles;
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

// The squares of the UV plane that can have pictures of their own, counted row by row.
enum { TILES_ALONG_U = 10, TILE_COUNT = 100 * TILES_ALONG_U };

// Whether a material, which may be NULL, has such pictures; and a copy that uses one square's.
bool rst_has_tiles(const mtl_material *material);
mtl_material *rst_material_for_tile(loader *load, mtl_material *material, int tile);

// Finds a material's picture files, beside its library or else beside the OBJ file, and asks for
// their textures. It is called for each run of the material, with its triangles if they have UVs.
void rst_request_maps(texture_batch *batch, mtl_material *material, const char *obj_path,
                      triangle_range users);

float rst_transparency_of(const mtl_material *material);

// Adds the materials of an OBJ file's runs to the scene, unless they are there, once their batch
// has finished. Entries may be NULL, and may repeat.
void rst_make_materials(loader *load, mtl_material *const *materials, size_t count,
                        bool vertex_colors);

#endif
