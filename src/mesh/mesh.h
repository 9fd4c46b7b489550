// A mesh as the pipeline reads it: small clusters of primitives that lie close together and share
// a material. A cluster is culled as one, and its vertices fit in a few vector registers.
#ifndef MESH_H
#define MESH_H

#include "base/vector.h"

#include <rastrum/mesh.h>

enum {
    CLUSTER_VERTICES = 64,
    CLUSTER_TRIANGLES = 128, // or half as many lines or points, each drawn as two triangles
    CLUSTER_PADDING = 16,    // the arrays in `bounds` can be read this far past their end
};

// One component of each of a cluster's vertices. Unused entries repeat the first.
typedef float vertex_row[CLUSTER_VERTICES];

typedef struct cluster {
    // A row for each component, or NULL where the cluster has none of that attribute.
    const vertex_row *position; // x, y, z, relative to the mesh's `center`
    const vertex_row *normal;   // x, y, z: unit length, or zero for the face's own
    const vertex_row *uv;       // u, v
    const vertex_row *color;    // linear r, g, b, and alpha
    // corners[k][i] is the vertex at corner k of triangle i. A line from a to b is the triangles
    // (a, a, b) and (b, b, a), and a point is a line to itself; the pipeline gives them width.
    const uint8_t (*corners)[CLUSTER_TRIANGLES];
    const uint32_t *order; // each primitive's index among those of its kind, as they were given
    const rst_material *material;
    uint8_t primitive; // an rst_primitive
    uint8_t count;     // of primitives
    uint8_t vertex_count;
    bool lacks_normals; // at any of its vertices
} cluster;

static inline int corners_of(rst_primitive primitive) {
    return primitive == RST_TRIANGLES ? 3 : primitive == RST_LINES ? 2 : 1;
}

// A line or a point is drawn as two triangles.
static inline int triangles_per(rst_primitive primitive) {
    return primitive == RST_TRIANGLES ? 1 : 2;
}

// Relative to the mesh's `center`.
static inline rst_vec3 cluster_corner(const cluster *from, int triangle, int corner) {
    int vertex = from->corners[corner][triangle];
    return vec3(from->position[0][vertex], from->position[1][vertex], from->position[2][vertex]);
}

// Its length is twice the triangle's area.
static inline rst_vec3 cluster_face_normal(const cluster *from, int triangle) {
    rst_vec3 first = cluster_corner(from, triangle, 0);
    return vec3_cross(vec3_sub(cluster_corner(from, triangle, 1), first),
                      vec3_sub(cluster_corner(from, triangle, 2), first));
}

// What culling needs of each cluster, as an array for each component.
typedef struct cluster_bounds {
    float *center[3], *extent[3]; // its box, relative to the mesh's `center`
    // A cone around the normals of its faces: the axis, and the sine of the half angle. The sine
    // is above 1 where the normals spread too far for any cone.
    float *cone_axis[3], *cone_sine;
} cluster_bounds;

struct rst_mesh {
    char *name;
    rst_vec3 center;
    rst_box box;      // around all primitives, in the mesh's own coordinates
    size_t counts[3]; // by rst_primitive
    size_t vertex_count;

    cluster *clusters;
    size_t cluster_count;
    cluster_bounds bounds;

    rst_run *runs; // sorted by kind, then by `first`; they cover every primitive
    size_t run_count;
    char **part_names;
    size_t part_count;
    uint32_t first_part; // the scene's number for this mesh's part 0; set by the scene

    void *storage; // the memory that the clusters and their bounds point into
    size_t bytes;
};

// Makes a mesh that no scene owns yet, after checking every index and position.
rst_mesh *rst_mesh_create(const rst_mesh_params *params, rst_error *error);
void rst_mesh_destroy(rst_mesh **handle);

// Which of the mesh's parts a primitive is in.
uint32_t rst_mesh_part_of(const rst_mesh *mesh, rst_primitive primitive, uint32_t index);

#endif
