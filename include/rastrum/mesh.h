// Meshes: triangles, lines and points. A scene owns them, and draws them through its nodes.
#ifndef RASTRUM_MESH_H
#define RASTRUM_MESH_H

#include <rastrum/material.h>

// The most triangles, lines or points, and the most vertices, in one mesh.
#define RST_MAX_PRIMITIVES 1000000000

// In `normal_indices` and `uv_indices`: this corner has none.
#define RST_NO_INDEX UINT32_MAX

typedef struct rst_mesh rst_mesh;

typedef enum rst_primitive RST_OPEN_ENUM { RST_TRIANGLES, RST_LINES, RST_POINTS } rst_primitive;

// The primitives of one kind from `first` up to the next run of that kind share a material and a
// part. Those before the first run have no material and are in part 0.
typedef struct rst_run {
    rst_primitive primitive;
    uint32_t first;
    uint32_t part;                // an index into `part_names`
    const rst_material *material; // NULL: grey, or white under vertex colours
    bool one_sided;               // its triangles are not drawn from behind
    uint8_t layer;                // of triangles in one plane, those of a higher layer lie on top
    uint8_t reserved_bytes[6];
    uint64_t reserved[1];
} rst_run;

typedef struct rst_mesh_params {
    const char *name;

    size_t vertex_count;
    const float *positions; // x, y, z for each vertex, relative to `origin`
    rst_vec3 origin;        // lets coordinates in the millions keep their detail
    const float *normals;   // x, y, z of any length; none, or 0,0,0, takes the face's own
    const float *uvs;       // u, v
    const uint8_t *colors;  // r, g, b, a in sRGB

    size_t triangle_count, line_count, point_count;
    // Three, two and one vertex index each. NULL takes the vertices in order.
    const uint32_t *triangles, *lines, *points;

    // Normals and UVs may have indices of their own, three for each triangle, as in an OBJ file.
    // Without those, points have normals too.
    const uint32_t *normal_indices, *uv_indices;
    size_t normal_count, uv_count; // needed only with those indices

    const rst_run *runs; // rising in `first` within each kind
    size_t run_count;
    const char *const *part_names; // with none, the mesh is one part under its own name
    size_t part_count;

    int threads; // for building the mesh; default: all cores

    // For each vertex, even where normals and UVs have indices of their own.
    const float *uvs2;     // u, v: a second set
    const float *tangents; // x, y, z along u, and 1 or -1 for the side that v is on; or 0,0,0,0
    uint64_t reserved[6];
} rst_mesh_params;
#define rst_mesh_params(...) (&(rst_mesh_params){__VA_ARGS__})

RST_API const rst_mesh *rst_scene_add_mesh(rst_scene *scene, const rst_mesh_params *params,
                                           rst_error *error);

// One triangle of a mesh, in the mesh's own coordinates.
typedef struct rst_triangle {
    rst_vec3 positions[3];
    float normals[3][3];
    float uvs[3][2];
    float colors[3][4]; // linear r, g, b, and alpha; all 1 unless `has_colors`
    bool has_colors;
    const rst_material *material;
    uint64_t reserved[2];
} rst_triangle;

RST_API size_t rst_mesh_triangle_count(const rst_mesh *mesh);

// Fills an array of rst_mesh_triangle_count() triangles, in the order they were given.
RST_API void rst_mesh_get_triangles(const rst_mesh *mesh, rst_triangle *triangles);

#endif
