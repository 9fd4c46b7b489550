// The inside of a scene, for the code that builds it or walks its nodes.
#ifndef SCENE_SCENE_H
#define SCENE_SCENE_H

#include "scene/assembly.h"
#include "scene/layout/cache.h"

struct rst_node {
    rst_scene *scene;
    rst_node_params params; // points at this node's own name, transform, light and camera
    rst_mat4 transform;
    size_t index, child_count;
    rst_animation_params animation;
    const double *pose; // that clips move, as in rig/clip.h; NULL for none

    // Worked out with the layout.
    rst_mat4 to_world;
    bool placed;
    rst_node *waiting_child; // the way back down, while its ancestors are being placed
    node_layout layout;
};

// Each item has an allocation of its own, so that pointers to it last while the list grows.
typedef struct item_list {
    void **items;
    size_t count, capacity;
} item_list;

struct rst_scene {
    item_list lists[SCENE_ITEM_KINDS];
    size_t mesh_node_count, light_node_count, animated_node_count;
    double seconds;
    int chosen_clip; // as given to rst_scene_play()
    bool surveyed;   // so that there are `motion_bounds`; see rig/motion.h
    rst_box motion_bounds;
    rst_model_format format;
    layout_cache *cache;
};

// NULL when `index` is past the last, or there is no scene.
static inline void *scene_item_at(const rst_scene *scene, scene_item kind, size_t index) {
    return scene && index < scene->lists[kind].count ? scene->lists[kind].items[index] : NULL;
}

// Takes over an item, or destroys it and fails. A NULL item is an allocation that failed.
bool rst_scene_append(rst_scene *scene, scene_item kind, void *item, rst_error *error);

// NULL, which stands for none, passes too.
bool rst_scene_owns_mesh(const rst_scene *scene, const rst_mesh *mesh);
bool rst_scene_owns_material(const rst_scene *scene, const rst_material *material);

void rst_node_destroy(rst_node *node);
void rst_material_destroy(rst_material *material);

// For the layout, under its lock: gives each node its `to_world`, and bends the meshes that have
// skins or morph targets. Returns whether that changes the picture.
bool rst_scene_place_nodes(const rst_scene *scene);

// The same for one node whose parent is in place, and without bending anything.
bool rst_node_place(rst_node *node);

uint32_t rst_scene_part_count(const rst_scene *scene);

layout_cache *rst_layout_create(void);
void rst_layout_destroy(layout_cache *cache);

// Makes room in the layout for one more instance, light and material.
bool rst_layout_reserve(rst_scene *scene, rst_error *error);

// Says that nodes have moved. The stamp changes only if that moves a mesh or a light.
void rst_layout_invalidate(rst_scene *scene);

// The same, for one node and its descendants, and for all that have keys or a pose.
void rst_layout_move(rst_node *node);
void rst_layout_move_animated(rst_scene *scene);

// Says that the scene holds other things than before, which always changes the stamp.
void rst_layout_restamp(rst_scene *scene);

#endif
