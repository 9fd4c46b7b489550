// A glTF's nodes: first checked and put in order, then given poses and meshes, and last added to
// the scene.
#ifndef FORMATS_GLTF_TREE_H
#define FORMATS_GLTF_TREE_H

#include "formats/gltf/mesh.h"

// Numbers that clips move, in the scene's memory.
typedef struct moved_numbers {
    double *now; // NULL while nothing needs them
    const double *rest;
    size_t count;
} moved_numbers;

typedef struct gltf_node {
    const json_t *object;
    struct gltf_node *parent;
    bool shown; // it is in the scene that the file names
    moved_numbers pose, weights;
    gltf_mesh *mesh;
    rst_node *added;
    rst_mat4 to_world; // at rest
} gltf_node;

typedef struct gltf_tree {
    gltf *file;
    gltf_node *nodes;
    gltf_node **order; // parents before their children
    size_t count;
    gltf_mesh *meshes; // room for one for each node
    size_t mesh_count;
} gltf_tree;

// tree.c
bool rst_gltf_read_tree(gltf_tree *tree);
rst_mat4 rst_gltf_transform(gltf *file, const json_t *node);

// These make a node's numbers at the first call. A mesh without morph targets has no weights.
const moved_numbers *rst_gltf_pose(gltf *file, gltf_node *node);
const moved_numbers *rst_gltf_weights(gltf *file, gltf_node *node);

// Opens the meshes of the nodes that are shown. The animations must have been read.
bool rst_gltf_open_meshes(gltf_tree *tree, gltf_materials *materials);

// animation.c
bool rst_gltf_add_clips(gltf_tree *tree);

// nodes.c
bool rst_gltf_add_nodes(gltf_tree *tree, rst_node *root);

#endif
