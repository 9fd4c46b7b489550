// Flattening the node tree. A change only marks the layout stale, and the next reader brings it up
// to date: node by node where a few have moved, and else in one pass over all. An unchanged scene
// costs one atomic load.
#include "base/error.h"
#include "base/memory.h"
#include "base/vector.h"
#include "mesh/mesh.h"
#include "platform/clock.h"
#include "platform/float_state.h"
#include "scene/scene.h"

#include <stdlib.h>

layout_cache *rst_layout_create(void) {
    layout_cache *cache = calloc(1, sizeof *cache);
    if (!cache)
        return NULL;
    rst_mutex_init(&cache->lock);
    atomic_init(&cache->stale, true);
    cache->all_stale = true;
    // No two scenes share both a birth time and an address. Odd multipliers scatter those over 64
    // bits, far from wherever another scene's stamp has counted to.
    cache->layout.stamp =
        rst_clock_ns() * 0x9e3779b97f4a7c15U + (uint64_t)(uintptr_t)cache * 0xbf58476d1ce4e5b9U;
    return cache;
}

void rst_layout_destroy(layout_cache *cache) {
    rst_mutex_destroy(&cache->lock);
    free(cache->instances);
    free(cache->nodes);
    free(cache->node_boxes);
    free(cache->leaves);
    rst_view_list_free(&cache->views);
    free(cache->lights);
    free(cache->materials);
    free(cache);
}

bool rst_layout_reserve(rst_scene *scene, rst_error *error) {
    layout_cache *cache = scene->cache;
    size_t instances = scene->mesh_node_count + 1, lights = scene->light_node_count + 1;
    size_t materials = scene->lists[SCENE_MATERIAL].count + 1, nodes = tree_size(instances) + 1;
    rst_layout_invalidate(scene); // the arrays may move
    if (rst_reserve(&cache->instances, &cache->instance_capacity, instances, sizeof(instance)) &&
        rst_reserve(&cache->leaves, &cache->leaf_capacity, instances, sizeof(tree_leaf)) &&
        rst_reserve(&cache->nodes, &cache->node_capacity, nodes, sizeof(tree_node)) &&
        rst_reserve(&cache->node_boxes, &cache->node_box_capacity, nodes, sizeof(rst_box)) &&
        rst_reserve(&cache->lights, &cache->light_capacity, lights, sizeof(rst_light)) &&
        rst_reserve(&cache->materials, &cache->material_capacity, materials, sizeof(void *)))
        return true;
    return rst_fail_memory(error);
}

void rst_layout_invalidate(rst_scene *scene) {
    scene->cache->all_stale = true;
    atomic_store_explicit(&scene->cache->stale, true, memory_order_relaxed);
}

void rst_layout_restamp(rst_scene *scene) {
    scene->cache->layout.stamp++;
    scene->cache->tree_stale = true;
    rst_layout_invalidate(scene);
}

void rst_layout_move(rst_node *node) {
    layout_cache *cache = node->scene->cache;
    // A node that is not in the scene yet may never be.
    if (cache->all_stale || node->layout.moved || rst_scene_node(node->scene, node->index) != node)
        return;
    node->layout.moved = true;
    node->layout.next_moved = cache->first_moved;
    cache->first_moved = node;
    atomic_store_explicit(&cache->stale, true, memory_order_relaxed);
}

void rst_layout_move_animated(rst_scene *scene) {
    const layout_cache *cache = scene->cache;
    for (rst_node *node = cache->all_stale ? NULL : cache->first_animated; node;
         node = node->layout.next_animated)
        rst_layout_move(node);
    if (scene->lists[SCENE_DEFORMER].count)
        rst_layout_invalidate(scene);
}

// False where the node draws nothing.
static bool make_instance(const rst_node *node, instance *made) {
    const rst_mesh *mesh = node->params.mesh;
    if (!mesh || node->layout.hidden)
        return false;
    *made = (instance){.to_world = node->to_world,
                       .mesh = mesh,
                       .view = node->layout.view ? node->layout.view : &mesh->whole,
                       .material = node->params.material,
                       .node = node};
    bool finite = !box_is_empty(made->view->box);
    for (int corner = 0; corner < 8; corner++)
        finite &= vec3_is_finite(mat4_point(&node->to_world, box_corner(mesh->box, corner)));
    return finite;
}

static bool make_light(const rst_node *node, rst_light *light) {
    if (!node->params.light)
        return false;
    *light = *node->params.light;
    light->position = mat4_point(&node->to_world, light->position);
    light->direction = mat4_direction(&node->to_world, light->direction);
    bool aimed = light->kind == RST_LIGHT_POINT || !vec3_is_zero(light->direction);
    return aimed && vec3_is_finite(light->position) && vec3_is_finite(light->direction);
}

static void list_node(layout_cache *cache, rst_node *node) {
    scene_layout *layout = &cache->layout;
    node_layout *own = &node->layout;
    own->moved = false;
    own->instance = own->light = NOT_LISTED;
    if (make_instance(node, &cache->instances[layout->instance_count]))
        own->instance = (ptrdiff_t)layout->instance_count++;
    if (make_light(node, &cache->lights[layout->light_count]))
        own->light = (ptrdiff_t)layout->light_count++;
    if (node->animation.keys || node->pose) {
        own->next_animated = cache->first_animated;
        cache->first_animated = node;
    }
    own->next_sibling = NULL;
    if (node->params.parent) {
        own->next_sibling = node->params.parent->layout.first_child;
        node->params.parent->layout.first_child = node;
    }
}

static void update_all(const rst_scene *scene, layout_cache *cache) {
    scene_layout *layout = &cache->layout;
    layout->stamp += rst_scene_place_nodes(scene);
    for (size_t i = 0; i < cache->views.count; i++)
        if (cache->views.views[i]->mesh->deformable)
            rst_view_refit(cache->views.views[i]);

    layout->instances = cache->instances;
    layout->lights = cache->lights;
    layout->materials = cache->materials;
    layout->material_count = scene->lists[SCENE_MATERIAL].count;
    for (size_t i = 0; i < layout->material_count; i++)
        cache->materials[i] = rst_scene_material(scene, i);

    size_t instances_before = layout->instance_count;
    layout->instance_count = layout->light_count = 0;
    cache->first_animated = NULL;
    rst_node *node;
    for (size_t i = 0; (node = scene_item_at(scene, SCENE_NODE, i)); i++)
        node->layout.first_child = NULL;
    for (size_t i = 0; (node = scene_item_at(scene, SCENE_NODE, i)); i++)
        list_node(cache, node);
    for (int kind = 0; kind < 3; kind++)
        layout->counts[kind] = 0;
    for (size_t i = 0; i < layout->instance_count; i++)
        for (int kind = 0; kind < 3; kind++)
            layout->counts[kind] += cache->instances[i].view->counts[kind];
    cache->tree_stale |= layout->instance_count != instances_before;
    rst_instance_tree_update(cache);
}

// False where the move takes the node into the layout or out of it.
static bool update_node(layout_cache *cache, rst_node *node) {
    if (!rst_node_place(node))
        return true;
    cache->layout.stamp++;
    instance placed;
    rst_light light;
    bool draws = make_instance(node, &placed), shines = make_light(node, &light);
    if (draws != (node->layout.instance != NOT_LISTED) ||
        shines != (node->layout.light != NOT_LISTED))
        return false;
    if (shines)
        cache->lights[node->layout.light] = light;
    if (draws) {
        cache->instances[node->layout.instance].to_world = node->to_world;
        rst_instance_tree_move(cache, &cache->instances[node->layout.instance]);
    }
    return true;
}

// Parents come before their children.
static rst_node *next_below(const rst_node *top, rst_node *node) {
    if (node->layout.first_child)
        return node->layout.first_child;
    while (node != top && !node->layout.next_sibling)
        node = node->params.parent;
    return node == top ? NULL : node->layout.next_sibling;
}

// Gives up where one pass over all nodes would be quicker. Any node may be a joint of a skin.
static bool update_moved(const rst_scene *scene, layout_cache *cache) {
    size_t allowance = scene->lists[SCENE_NODE].count / 32 + 4;
    if (scene->lists[SCENE_DEFORMER].count)
        return false;
    for (rst_node *top = cache->first_moved; top; top = top->layout.next_moved) {
        top->layout.moved = false;
        for (rst_node *node = top; node; node = next_below(top, node))
            if (!allowance-- || !update_node(cache, node))
                return false;
    }
    return true;
}

static void update(const rst_scene *scene, layout_cache *cache) {
    if (cache->all_stale || !update_moved(scene, cache))
        update_all(scene, cache);
    cache->all_stale = false;
    cache->first_moved = NULL;
}

const scene_layout *rst_scene_layout(const rst_scene *scene) {
    static const scene_layout empty = {
        .bounds = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}}};
    if (!scene)
        return &empty;
    layout_cache *cache = scene->cache;
    if (atomic_load_explicit(&cache->stale, memory_order_acquire)) {
        STANDARD_FLOATS;
        rst_mutex_lock(&cache->lock);
        if (atomic_load_explicit(&cache->stale, memory_order_relaxed))
            update(scene, cache);
        atomic_store_explicit(&cache->stale, false, memory_order_release);
        rst_mutex_unlock(&cache->lock);
    }
    return &cache->layout;
}

rst_box rst_scene_bounds(const rst_scene *scene) {
    return rst_scene_layout(scene)->bounds;
}
