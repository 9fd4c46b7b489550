// A mesh as STL and PLY files give it, and its way into the scene.
#ifndef FORMATS_RAW_MESH_H
#define FORMATS_RAW_MESH_H

#include "formats/loader.h"

typedef struct byte_color {
    uint8_t r, g, b, a;
} byte_color;

// What a surface with no material has.
#define UNPAINTED ((byte_color){204, 204, 204, UINT8_MAX})

// Named as in rst_mesh_params. Each array is released with free(), and may be NULL. With neither
// triangles nor lines, the vertices are a cloud of points.
typedef struct raw_mesh {
    rst_vec3 origin;
    size_t vertex_count, triangle_count, line_count;
    float *positions, *normals, *uvs; // a position need not be finite
    byte_color *colors;
    uint32_t *triangles, *lines;

    byte_color *face_colors; // for each triangle
    float *corner_uvs;       // three pairs for each triangle; they take the place of `uvs`

    rst_run *runs;
    const char **part_names;
    size_t run_count, run_capacity, part_count, part_capacity;

    uint32_t *normal_indices, *uv_indices; // made on the way, and not by the reader
    size_t normal_count, uv_count;
} raw_mesh;

// A later run that starts at the same triangle replaces an earlier one.
bool rst_add_run(loader *load, raw_mesh *mesh, rst_run run);

// Fails for more than a mesh can hold.
bool rst_check_count(loader *load, const char *path, uint64_t count);

// The file's name without its folder and ending.
const char *rst_mesh_name(loader *load, const char *path);

// Adds the mesh to the scene, unless the load has failed, and frees its arrays either way.
const rst_mesh *rst_finish_raw_mesh(loader *load, const char *path, raw_mesh *mesh);

#endif
