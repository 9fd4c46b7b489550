// What a scene keeps so that its layout is quick to bring up to date.
#ifndef SCENE_LAYOUT_CACHE_H
#define SCENE_LAYOUT_CACHE_H

#include "platform/threads.h"
#include "scene/layout/layout.h"

#include <stdatomic.h>

enum { NOT_LISTED = -1 };

typedef struct node_layout {
    const mesh_view *view; // where it shows only some parts of its mesh
    bool hidden, moved;
    ptrdiff_t instance, light; // its places in the layout, or NOT_LISTED
    rst_node *first_child, *next_sibling, *next_moved, *next_animated;
} node_layout;

typedef struct view_list {
    mesh_view **views;
    size_t count, capacity;
} view_list;

// Readers hold a const scene, and the first of them after a change brings this up to date. Room
// is reserved as things are added, so that it never has to allocate.
typedef struct layout_cache {
    mutex lock;
    atomic_bool stale;
    bool all_stale;  // else only the nodes from `first_moved` on are
    bool tree_stale; // its leaves stand for other instances now
    rst_node *first_moved, *first_animated;
    scene_layout layout;
    view_list views;

    instance *instances;
    rst_light *lights;
    const rst_material **materials;
    size_t instance_capacity, light_capacity, material_capacity;

    tree_node *nodes;
    rst_box *node_boxes; // exactly around what each node shows
    tree_leaf *leaves;   // for building the tree
    size_t node_count, node_capacity, node_box_capacity, leaf_capacity;
    double girth, girth_when_built; // of all nodes' boxes, which moving instances lets grow
} layout_cache;

// instance_tree.c: after any of the instances have changed, or after one has moved.
void rst_instance_tree_update(layout_cache *cache);
void rst_instance_tree_move(layout_cache *cache, const instance *moved);

void rst_view_list_free(view_list *list);

#endif
