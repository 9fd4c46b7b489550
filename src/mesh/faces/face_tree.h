// A tree of boxes over some of a mesh's faces, for finding those that touch.
#ifndef MESH_FACE_TREE_H
#define MESH_FACE_TREE_H

#include "mesh/faces/face_marks.h"

enum { NODE_WIDTH = 8, NODE_LEVELS = 11 };

// A triangle that has an area.
typedef struct tree_face {
    uint32_t triangle;
    float normal[3]; // of unit length
    float size;      // the square root of its area
    float tolerance; // how far the file's rounding may have moved its corners
} tree_face;

typedef struct face_node {
    float low[3][NODE_WIDTH], high[3][NODE_WIDTH];
    float size[NODE_WIDTH]; // of the largest face within
} face_node;

// Entry i of level 0 is face i, and entry i of a higher level is node i of the level below.
typedef struct face_tree {
    const rst_mesh_params *mesh;
    tree_face *faces;
    size_t count;
    face_node *nodes, *levels[NODE_LEVELS];
    int top;
} face_tree;

// Of the triangles whose byte in `chosen` is not 0. It is to be freed after a failure too.
bool rst_face_tree_build(face_tree *tree, const rst_mesh_params *mesh, const uint8_t *chosen,
                         thread_pool *pool);
void rst_face_tree_free(face_tree *tree);

// Steps through the other faces whose boxes come within a margin of one's:
//     for (face_search at = rst_search_around(...); rst_next_neighbour(&at);) ... at.found ...
typedef struct face_search {
    const face_tree *tree;
    uint32_t face, found;
    float low[3], high[3], least_size;
    // Counts down with each step, and ends the search at 0: the long thin faces of a fan all touch.
    size_t *effort;
    int level;
    uint32_t nodes[NODE_LEVELS];
    uint8_t waiting[NODE_LEVELS]; // a bit for each entry of that node that is yet to be followed
} face_search;

face_search rst_search_around(const face_tree *tree, uint32_t face, float margin, float least_size,
                              size_t *effort);
bool rst_next_neighbour(face_search *search);

static inline rst_vec3 face_corner(const face_tree *tree, uint32_t face, size_t corner) {
    return corner_at(tree->mesh, tree->faces[face].triangle, corner);
}

static inline rst_vec3 face_direction(const face_tree *tree, uint32_t face) {
    return vector_at(tree->faces[face].normal, 0);
}

static inline double face_area(const face_tree *tree, uint32_t face) {
    return (double)tree->faces[face].size * tree->faces[face].size;
}

#endif
