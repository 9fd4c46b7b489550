// A scene flattened for drawing: each mesh and light where the node tree puts it.
#ifndef SCENE_LAYOUT_H
#define SCENE_LAYOUT_H

#include <rastrum/scene.h>

typedef struct instance {
    rst_mat4 to_world; // from the mesh's own coordinates; affine and finite
    const rst_mesh *mesh;
    const rst_material *material; // takes the place of the mesh's own, unless NULL
    const rst_node *node;
} instance;

typedef struct scene_layout {
    const instance *instances; // in the order their nodes were added
    size_t instance_count;
    const rst_light *lights; // in world coordinates
    size_t light_count;
    const rst_material *const *materials; // by their `index`
    size_t material_count;
    rst_box bounds;
    // Equal stamps mean an unchanged scene, also where a new one reuses the address of an old.
    uint64_t stamp;
} scene_layout;

// Cannot fail, and is safe on any number of threads at once. The layout holds until the scene is
// changed. A NULL scene gives an empty layout.
const scene_layout *rst_scene_layout(const rst_scene *scene);

#endif
