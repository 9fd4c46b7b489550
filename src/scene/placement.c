// Where each node is in the world: its parent's transform, times its own, times its pose.
#include "scene/animation.h"
#include "scene/rig/clip.h"
#include "scene/rig/deformer.h"
#include "scene/scene.h"

static bool same_transform(const rst_mat4 *a, const rst_mat4 *b) {
    bool same = true;
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 4; column++)
            same &= a->m[row][column] == b->m[row][column];
    return same;
}

// Works out the transform of a node whose parent has its own. Returns whether that changes the
// picture, which a camera's or an empty node's does not.
bool rst_node_place(rst_node *node) {
    rst_mat4 to_world = node->transform;
    if (node->animation.keys) {
        rst_keyframe pose = rst_animation_pose(&node->animation, node->scene->seconds);
        to_world = rst_mat4_multiply(to_world, rst_pose_matrix(&pose));
    }
    if (node->pose)
        to_world = rst_mat4_multiply(to_world, rst_pose_transform(node->pose));
    if (node->params.parent)
        to_world = rst_mat4_multiply(node->params.parent->to_world, to_world);
    bool moved = !same_transform(&to_world, &node->to_world);
    node->to_world = to_world;
    node->placed = true;
    return moved && (node->params.mesh || node->params.light);
}

// Climbs to the highest ancestor not yet placed, and places the chain on the way back down. Unlike
// recursion, that needs no stack however deep the tree is.
static bool place_with_ancestors(rst_node *node) {
    node->waiting_child = NULL;
    while (node->params.parent && !node->params.parent->placed) {
        node->params.parent->waiting_child = node;
        node = node->params.parent;
    }
    bool changed = false;
    for (; node; node = node->waiting_child)
        changed |= rst_node_place(node);
    return changed;
}

bool rst_scene_place_nodes(const rst_scene *scene) {
    rst_node *node;
    for (size_t i = 0; (node = scene_item_at(scene, SCENE_NODE, i)); i++)
        node->placed = false;
    bool changed = false;
    for (size_t i = 0; (node = scene_item_at(scene, SCENE_NODE, i)); i++)
        if (!node->placed)
            changed |= place_with_ancestors(node);
    deformer *bender;
    for (size_t i = 0; (bender = scene_item_at(scene, SCENE_DEFORMER, i)); i++)
        changed |= rst_deformer_update(bender);
    return changed;
}
