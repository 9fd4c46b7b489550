// The arrays of a mesh, joined from the chunks of an OBJ file.
#ifndef FORMATS_OBJ_GEOMETRY_H
#define FORMATS_OBJ_GEOMETRY_H

#include "formats/obj/obj_chunk.h"

// Named as in rst_mesh_params. Each array is released with free(), and NULL where it is not needed.
typedef struct obj_geometry {
    rst_vec3 origin;
    float *positions, *uvs, *normals;
    uint8_t *colors;
    uint32_t *indices[PRIMITIVE_KINDS]; // of positions
    uint32_t *uv_indices, *normal_indices;
    size_t vertex_count, uv_count, normal_count, counts[PRIMITIVE_KINDS];
} obj_geometry;

// Each is a step, in this order. All return loader_ok().

// Fills the origin, positions, UVs and normals. A lost vertex keeps NaN for its position.
bool rst_join_vertices(loader *load, const obj_file *file, obj_geometry *geometry);

// Fills the colours. Vertices that have none get the grey level `plain`, from 0 to 255.
bool rst_join_colors(loader *load, const obj_file *file, obj_geometry *geometry, uint8_t plain);

// Checks and resolves every index, and cuts polygons into triangles.
bool rst_join_elements(loader *load, const obj_file *file, obj_geometry *geometry);

// Fails if a lost vertex is in use, and else moves them all to the origin. Makes a point of every
// other vertex if the file has no elements.
bool rst_settle_vertices(loader *load, const obj_file *file, obj_geometry *geometry);

#endif
