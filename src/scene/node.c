// Nodes: the tree that places things in the world. A node knows only its parent, which is all
// that its transform to the world depends on.
#include "base/error.h"
#include "base/reserved.h"
#include "base/vector.h"
#include "platform/float_state.h"
#include "scene/rig/clip.h"
#include "scene/scene.h"

#include <stdlib.h>
#include <string.h>

// Clears `*ok` when memory runs out. The copy of NULL is NULL.
static void *duplicate(const void *original, size_t size, bool *ok) {
    if (!original)
        return NULL;
    void *copy = malloc(size);
    *ok = *ok && copy;
    return copy ? memcpy(copy, original, size) : NULL;
}

// Makes a node without a parent, or returns NULL when memory runs out.
static rst_node *create(rst_scene *scene, const rst_node_params *params) {
    rst_node *node = malloc(sizeof *node);
    if (!node)
        return NULL;
    const char *name = params->name ? params->name : "";
    bool ok = true;
    *node = (rst_node){.scene = scene, .index = scene->lists[SCENE_NODE].count};
    node->params = (rst_node_params){
        .name = duplicate(name, strlen(name) + 1, &ok),
        .transform = &node->transform,
        .mesh = params->mesh,
        .material = params->material,
        .light = duplicate(params->light, sizeof *params->light, &ok),
        .camera = duplicate(params->camera, sizeof *params->camera, &ok),
    };
    rst_node_set_transform(node, params->transform ? *params->transform : rst_mat4_identity());
    scene->mesh_node_count += node->params.mesh != NULL;
    scene->light_node_count += node->params.light != NULL;
    if (ok)
        return node;
    rst_node_destroy(node);
    return NULL;
}

void rst_node_destroy(rst_node *node) {
    rst_node_animate(node, NULL, NULL);
    node->scene->mesh_node_count -= node->params.mesh != NULL;
    node->scene->light_node_count -= node->params.light != NULL;
    free((char *)node->params.name);
    free((rst_light *)node->params.light);
    free((rst_camera *)node->params.camera);
    free(node);
}

// What is wrong with the parameters, or NULL.
static const char *find_fault(const rst_scene *scene, const rst_node_params *params) {
    if (params->parent && params->parent->scene != scene)
        return "its parent belongs to another scene";
    if (!rst_scene_owns_mesh(scene, params->mesh))
        return "its mesh belongs to another scene";
    if (!rst_scene_owns_material(scene, params->material))
        return "its material belongs to another scene";
    const rst_light *light = params->light;
    if (light && (unsigned)light->kind > RST_LIGHT_SPOT)
        return "its light is of no known kind";
    if (light && light->kind != RST_LIGHT_POINT && vec3_is_zero(light->direction))
        return "its light has no direction";
    return NULL;
}

rst_node *rst_scene_add_node(rst_scene *scene, const rst_node_params *params, rst_error *error) {
    STANDARD_FLOATS;
    if (!CHECK_RESERVED(rst_node_params, params, error))
        return NULL;
    const rst_node_params given = params ? *params : (rst_node_params){0};
    if (!CHECK_RESERVED(rst_light, given.light, error) ||
        !CHECK_RESERVED(rst_camera, given.camera, error))
        return NULL;
    const char *fault = find_fault(scene, &given);
    if (fault) {
        rst_error_set(error, RST_ERROR_ARGUMENT, "node \"%s\": %s", given.name ? given.name : "",
                      fault);
        return NULL;
    }
    if (!rst_layout_reserve(scene, error))
        return NULL;
    rst_node *node = create(scene, &given);
    if (!rst_scene_append(scene, SCENE_NODE, node, error))
        return NULL;
    rst_node_set_parent(node, given.parent, NULL); // a new node closes no cycle
    return node;
}

bool rst_scene_copy_nodes(rst_scene *scene, size_t first, size_t count, rst_node *parent,
                          rst_error *error) {
    size_t first_copy = scene->lists[SCENE_NODE].count;
    for (size_t i = 0; i < count; i++) {
        const rst_node *original = rst_scene_node(scene, first + i);
        rst_node_params params = original->params;
        size_t above = params.parent ? params.parent->index - first : i;
        params.parent = above < i ? rst_scene_node(scene, first_copy + above) : parent;
        rst_node *copy = rst_scene_add_node(scene, &params, error);
        if (!copy)
            return false;
        rst_node_set_pose(copy, original->pose);
    }
    return true;
}

const rst_node_params *rst_node_describe(const rst_node *node) {
    return &node->params;
}

void rst_node_set_transform(rst_node *node, rst_mat4 transform) {
    memcpy(transform.m[3], (double[]){0, 0, 0, 1}, sizeof transform.m[3]);
    node->transform = transform;
    rst_layout_move(node);
}

static bool descends_from(const rst_node *node, const rst_node *ancestor) {
    // Spares the climb while a long chain is built from the top down.
    if (ancestor->child_count == 0)
        return node == ancestor;
    while (node && node != ancestor)
        node = node->params.parent;
    return node != NULL;
}

bool rst_node_set_parent(rst_node *node, rst_node *parent, rst_error *error) {
    const char *name = node->params.name;
    if (parent && parent->scene != node->scene)
        return rst_fail(error, RST_ERROR_ARGUMENT,
                        "node \"%s\": its parent belongs to another scene", name);
    if (parent == node)
        return rst_fail(error, RST_ERROR_ARGUMENT,
                        "a cycle among nodes: \"%s\" cannot be its own parent", name);
    if (parent && descends_from(parent, node))
        return rst_fail(error, RST_ERROR_ARGUMENT,
                        "a cycle among nodes: \"%s\" cannot have its descendant \"%s\" as parent",
                        name, parent->params.name);
    if (node->params.parent)
        node->params.parent->child_count--;
    if (parent)
        parent->child_count++;
    node->params.parent = parent;
    rst_layout_invalidate(node->scene);
    return true;
}

rst_mat4 rst_node_world_transform(const rst_node *node) {
    rst_scene_layout(node->scene);
    return node->to_world;
}

bool rst_node_world_camera(const rst_node *node, rst_camera *camera) {
    if (!node->params.camera)
        return false;
    *camera = rst_camera_transform(node->params.camera, rst_node_world_transform(node));
    return true;
}

rst_node *rst_scene_node(const rst_scene *scene, size_t index) {
    return scene_item_at(scene, SCENE_NODE, index);
}

rst_node *rst_scene_find_node(const rst_scene *scene, const char *name) {
    rst_node *node;
    for (size_t i = 0; (node = rst_scene_node(scene, i)); i++)
        if (strcmp(node->params.name, name) == 0)
            break;
    return node;
}
