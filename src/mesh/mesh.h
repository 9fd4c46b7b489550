// A mesh as the pipeline reads it: small clusters of primitives that lie close together and share
// a material. A cluster is culled as one, and its vertices fit in a few vector registers.
#ifndef MESH_H
#define MESH_H

#include "base/pool.h"
#include "mesh/box_tree.h"

#include <rastrum/mesh.h>

enum {
    CLUSTER_VERTICES = 64,
    CLUSTER_TRIANGLES = 128, // or half as many lines or points, each drawn as two triangles
    NO_CONE = 2,
    ERROR_ROWS = 5,
};

enum {
    HAS_NORMALS = 1,
    HAS_UVS = 2,
    HAS_COLORS = 4,
    HAS_UVS2 = 8,
    HAS_TANGENTS = 16,
    HAS_SOURCES = 32,
};

// One component of each of a cluster's vertices. Unused entries repeat the first.
typedef float vertex_row[CLUSTER_VERTICES];

typedef struct cluster {
    // A row for each component, or NULL where the cluster has none of that attribute.
    const vertex_row *position; // x, y, z, relative to the mesh's `center`
    const vertex_row *normal;   // x, y, z: unit length, or zero for the face's own
    const vertex_row *uv;       // u, v
    const vertex_row *color;    // linear r, g, b, and alpha
    const vertex_row *uv2;      // the second u, v
    const vertex_row *tangent;  // x, y, z of unit length, and the side; or all zero
    const uint32_t *source;     // in a deformable mesh: each vertex's index, as it was given
    // corners[k][i] is the vertex at corner k of triangle i. A line from a to b is the triangles
    // (a, a, b) and (b, b, a), and a point is a line to itself; the pipeline gives them width.
    const uint8_t (*corners)[CLUSTER_TRIANGLES];
    const uint32_t *order; // each primitive's index among those of its kind, as they were given
    const rst_material *material;
    float_box box; // relative to the mesh's `center`
    // A cone around the normals of its faces: the axis, and the sine of the half angle. The sine
    // is NO_CONE where the normals spread too far.
    float cone[4];
    uint8_t primitive; // an rst_primitive
    uint8_t count;     // of primitives
    uint8_t vertex_count;
    bool lacks_normals; // at any of its vertices
    bool one_sided;     // this and the layer are as in rst_run
    uint8_t layer;
    uint8_t attributes; // HAS_NORMALS and so on
    uint8_t level;      // of detail; 0 is the mesh as it was given
    bool hides_some;    // of its primitives, so that some vertices are of no use
} cluster;

static inline int corners_of(rst_primitive primitive) {
    return primitive == RST_TRIANGLES ? 3 : primitive == RST_LINES ? 2 : 1;
}

// A line or a point is drawn as two triangles.
static inline int triangles_per(rst_primitive primitive) {
    return primitive == RST_TRIANGLES ? 1 : 2;
}

// Relative to the mesh's `center`.
static inline rst_vec3 cluster_vertex(const cluster *from, int vertex) {
    return vec3(from->position[0][vertex], from->position[1][vertex], from->position[2][vertex]);
}

static inline rst_vec3 cluster_corner(const cluster *from, int triangle, int corner) {
    return cluster_vertex(from, from->corners[corner][triangle]);
}

// Its length is twice the triangle's area.
static inline rst_vec3 cluster_face_normal(const cluster *from, int triangle) {
    rst_vec3 first = cluster_corner(from, triangle, 0);
    return vec3_cross(vec3_sub(cluster_corner(from, triangle, 1), first),
                      vec3_sub(cluster_corner(from, triangle, 2), first));
}

// A bit for each vertex that a primitive uses.
uint64_t rst_cluster_used_vertices(const cluster *stored);

// A cluster's memory, for writing.
typedef struct cluster_rows {
    uint8_t (*corners)[CLUSTER_TRIANGLES];
    vertex_row *position, *normal, *uv, *color, *uv2, *tangent;
    uint32_t *source, *order;
} cluster_rows;

cluster_rows rst_cluster_rows(const cluster *stored);

// How far a simplified surface may be from the true one, and a sphere around where it is.
typedef struct level_error {
    float center[3], radius, distance;
} level_error;

// A cluster is drawn where its own error is small enough on the screen, and that of the coarser
// clusters made from it is not. The finest have -INFINITY, and the coarsest's parents INFINITY.
typedef struct error_range {
    level_error own, parent;
} error_range;

// These two go with a tree_node, and have a row for each component of its children's values.
typedef struct node_cones {
    float rows[4][TREE_WIDTH];
    uint32_t one_sided, one_sided_material; // a bit for each child
} node_cones;

typedef struct node_errors {
    float own[ERROR_ROWS][TREE_WIDTH], parent[ERROR_ROWS][TREE_WIDTH];
} node_errors;

// Clusters as the leaves of a tree.
typedef struct cluster_tree {
    cluster *clusters;
    size_t count;
    tree_node *nodes;
    node_cones *cones;
    node_errors *errors; // NULL unless it holds levels of detail
    size_t node_count;

    void **blocks; // the memory that its clusters point into, as far as it is the tree's own
    size_t block_count, block_capacity;
    size_t bytes;
} cluster_tree;

// What a node shows of a mesh: all of it, or the parts that are not hidden.
typedef struct mesh_view {
    const rst_mesh *mesh;
    const bool *hidden_parts; // NULL where none is
    cluster_tree full;        // a cluster that is hidden altogether has a `count` of 0
    cluster_tree levels;      // those clusters and all coarser ones; no nodes until they are built
    rst_box box;              // in the mesh's own coordinates
    size_t counts[3];         // by rst_primitive
} mesh_view;

typedef struct mesh_part {
    rst_box box; // relative to the mesh's `center`
    bool closed; // it has no open edge, or the mesh as a whole has none
} mesh_part;

struct rst_mesh {
    char *name;
    rst_vec3 center;
    rst_box box;      // around all primitives, in the mesh's own coordinates
    size_t counts[3]; // by rst_primitive
    size_t vertex_count;
    bool deformable, closed;

    cluster *clusters; // those of `whole.full`
    size_t cluster_count;
    mesh_view whole;
    cluster_tree new_levels; // built, but not yet in use

    rst_run *runs; // sorted by kind, then by `first`; they cover every primitive
    size_t run_count;
    char **part_names;
    mesh_part *parts;
    size_t part_count;
    uint32_t first_part; // the scene's number for this mesh's part 0; set by the scene
};

// Makes a mesh that no scene owns yet, after checking every index and position.
rst_mesh *rst_mesh_create(const rst_mesh_params *params, rst_error *error);
void rst_mesh_destroy(rst_mesh **handle);

// The same on the threads of a pool, or with NULL on this one.
rst_mesh *rst_mesh_create_on(const rst_mesh_params *params, thread_pool *pool, rst_error *error);

// A mesh whose vertices may be moved: write to its clusters' rst_cluster_rows, then refit it. Its
// `center` is the given origin, so positions are stored as they were given.
rst_mesh *rst_mesh_create_deformable(const rst_mesh_params *params, rst_error *error);
void rst_mesh_refit(rst_mesh *mesh);

// NULL when memory runs out.
mesh_view *rst_view_create(const rst_mesh *mesh, const bool *hidden_parts);
void rst_view_destroy(mesh_view *view);

// These follow the mesh: after it has been refitted, and after it has been given levels.
void rst_view_refit(mesh_view *view);
bool rst_view_take_levels(mesh_view *view);

// A run ends where the next of its kind begins.
static inline size_t run_end(const rst_mesh *mesh, const rst_run *run) {
    bool last = run + 1 == mesh->runs + mesh->run_count || run[1].primitive != run->primitive;
    return last ? mesh->counts[run->primitive] : run[1].first;
}

// Which of the mesh's parts a primitive is in.
uint32_t rst_mesh_part_of(const rst_mesh *mesh, rst_primitive primitive, uint32_t index);

#endif
