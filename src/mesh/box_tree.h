// A bounding volume hierarchy with eight children to a node, over instances or over clusters.
#ifndef MESH_BOX_TREE_H
#define MESH_BOX_TREE_H

#include "base/vector.h"

enum { TREE_WIDTH = 8, TREE_MAX_DEPTH = 32 };

// It is empty where the extent is negative.
typedef struct float_box {
    float center[3], extent[3];
} float_box;

// The children's boxes lie as a row for each component, so that culling takes them as one vector.
// Node 0 is the root, and every node comes after its parent.
typedef struct tree_node {
    float center[3][TREE_WIDTH], extent[3][TREE_WIDTH];
    uint32_t child[TREE_WIDTH]; // another node, or a leaf's own number
    uint32_t parent;
    uint8_t count;
    uint8_t leaves, filled; // a bit for each child that is a leaf, and for each that is not empty
    uint8_t padding[25];
} tree_node;

typedef struct tree_leaf {
    float center[3];
    uint32_t number;
} tree_leaf;

// The most nodes that a tree over so many leaves has.
static inline size_t tree_size(size_t leaves) {
    return leaves / (TREE_WIDTH - 1) + 12;
}

// Rounds outward.
float_box rst_float_box(rst_box box);

static inline rst_box box_of_floats(float_box box) {
    rst_vec3 center = vec3(box.center[0], box.center[1], box.center[2]);
    rst_vec3 extent = vec3(box.extent[0], box.extent[1], box.extent[2]);
    return box.extent[0] < 0 ? box_empty()
                             : (rst_box){vec3_sub(center, extent), vec3_add(center, extent)};
}

// Makes `leaves`, which it reorders, the next child of node `parent`. The nodes that this takes are
// appended to the `*count` there are. No box is set.
void rst_tree_graft(tree_node *nodes, size_t *count, uint32_t parent, tree_leaf *leaves,
                    size_t leaf_count);

// The same for a whole tree. Returns the number of its nodes, which is at least 1.
size_t rst_tree_build(tree_node *nodes, tree_leaf *leaves, size_t leaf_count);

void rst_tree_set_box(tree_node *node, int child, float_box box);

// Around all of a node's children.
float_box rst_tree_node_box(const tree_node *node);

// A search for the leaf with the least of some value, such as the distance along a ray.
typedef struct tree_search {
    // No more than the value of anything in the box.
    double (*least_in)(const void *context, rst_box box);
    void (*visit)(void *context, uint32_t leaf);
    void *context;
    const double *best; // boxes above it are passed over; `visit` lowers it
} tree_search;

void rst_tree_search(const tree_node *nodes, const tree_search *search);

#endif
