// A scene flattened for drawing: each mesh and light where the node tree puts it.
#ifndef SCENE_LAYOUT_H
#define SCENE_LAYOUT_H

#include "mesh/mesh.h"

#include <rastrum/scene.h>

typedef struct instance {
    rst_mat4 to_world; // from the mesh's own coordinates; affine and finite
    const rst_mesh *mesh;
    const mesh_view *view;        // what is shown of it
    const rst_material *material; // takes the place of the mesh's own, unless NULL
    const rst_node *node;
    uint32_t tree_node; // which it is a leaf of
} instance;

typedef struct scene_layout {
    const instance *instances; // in the order their nodes were added
    size_t instance_count;
    const rst_light *lights; // in world coordinates
    size_t light_count;
    const rst_material *const *materials; // by their `index`
    size_t material_count;
    uint64_t counts[3]; // of all that is shown, by rst_primitive
    rst_box bounds;
    const tree_node *tree; // over the instances; NULL where there are none
    rst_vec3 tree_origin;  // what its boxes are relative to
    // Equal stamps mean an unchanged scene, also where a new one reuses the address of an old.
    uint64_t stamp;
} scene_layout;

// Cannot fail, and is safe on any number of threads at once. The layout holds until the scene is
// changed. A NULL scene gives an empty layout.
const scene_layout *rst_scene_layout(const rst_scene *scene);

// The largest dot(direction, vertex - origin) of any vertex, or of those `within` a box unless
// that is NULL. It is 0 where there is none.
double rst_scene_reach(const rst_scene *scene, rst_vec3 origin, rst_vec3 direction,
                       const rst_box *within);

// Up to `count` vertices, spread evenly over the corners of all primitives. Returns how many.
size_t rst_scene_sample_vertices(const rst_scene *scene, rst_vec3 *points, size_t count);

// For a part of the node's mesh, numbered as in rst_hit. Its box is in the world, hidden or not.
bool rst_node_shows_part(const rst_node *node, uint32_t part);
rst_box rst_node_part_box(const rst_node *node, uint32_t part);

// The slow half of rst_scene_build_levels, which is quick afterwards. One thread may run this while
// others draw, move and hide, as long as no mesh is added.
bool rst_scene_prepare_levels(const rst_scene *scene, const rst_level_params *params,
                              rst_error *error);

#endif
