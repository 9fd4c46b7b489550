// A k-d tree over points in a plane, which can be switched on and off. It answers one question:
// whether any that is on lies in a triangle.
#ifndef MESH_POINT_TREE_H
#define MESH_POINT_TREE_H

#include <rastrum/base.h>

typedef struct point2 {
    double x, y;
} point2;

// Twice the triangle's area: positive where a, b and c run counter-clockwise.
static inline double turn(point2 a, point2 b, point2 c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static inline bool same_point(point2 a, point2 b) {
    return a.x == b.x && a.y == b.y;
}

// The nodes of a subtree are a range of the array, with their root in the middle.
typedef struct point_node {
    point2 point;
    point2 low, high; // the box around the subtree
    uint32_t id;
    uint32_t on_count; // in the subtree
    bool on;
} point_node;

typedef struct point_tree {
    point_node *nodes;
    uint32_t *node_of; // by id
    uint32_t count;
} point_tree;

// Takes nodes that have their `point`, `id` and `on`, and fills in the rest, and `node_of`.
void rst_build_point_tree(const point_tree *tree);

void rst_switch_point(const point_tree *tree, uint32_t id, bool on);

// The triangle runs counter-clockwise. Its edges count as inside, and its corners do not.
bool rst_any_point_inside(const point_tree *tree, const point2 triangle[3]);

#endif
