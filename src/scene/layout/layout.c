// Flattening the node tree. A change only marks the layout stale, and the next reader rebuilds it
// whole: moving ten thousand nodes costs one pass, and an unchanged scene one atomic load.
#include "base/clock.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/vector.h"
#include "mesh/mesh.h"
#include "scene/animation.h"
#include "scene/scene.h"

#include <stdlib.h>

layout_cache *rst_layout_create(void) {
    layout_cache *cache = calloc(1, sizeof *cache);
    if (!cache || pthread_mutex_init(&cache->lock, NULL) != 0) {
        free(cache);
        return NULL;
    }
    atomic_init(&cache->stale, true);
    // No two scenes share both a birth time and an address. Odd multipliers scatter those over 64
    // bits, far from wherever another scene's stamp has counted to.
    cache->layout.stamp =
        clock_ns() * 0x9e3779b97f4a7c15U + (uint64_t)(uintptr_t)cache * 0xbf58476d1ce4e5b9U;
    return cache;
}

void rst_layout_destroy(layout_cache *cache) {
    pthread_mutex_destroy(&cache->lock);
    free(cache->instances);
    free(cache->boxes);
    free(cache->lights);
    free(cache->materials);
    free(cache);
}

bool rst_layout_reserve(rst_scene *scene, rst_error *error) {
    layout_cache *cache = scene->cache;
    size_t instances = scene->mesh_node_count + 1, lights = scene->light_node_count + 1;
    size_t materials = scene->lists[SCENE_MATERIAL].count + 1;
    rst_layout_invalidate(scene); // the arrays may move
    if (rst_reserve(&cache->instances, &cache->instance_capacity, instances, sizeof(instance)) &&
        rst_reserve(&cache->boxes, &cache->box_capacity, instances, sizeof(rst_box)) &&
        rst_reserve(&cache->lights, &cache->light_capacity, lights, sizeof(rst_light)) &&
        rst_reserve(&cache->materials, &cache->material_capacity, materials, sizeof(void *)))
        return true;
    return rst_fail_memory(error);
}

void rst_layout_invalidate(rst_scene *scene) {
    atomic_store_explicit(&scene->cache->stale, true, memory_order_relaxed);
}

void rst_layout_restamp(rst_scene *scene) {
    scene->cache->layout.stamp++;
    rst_layout_invalidate(scene);
}

static bool same_transform(const rst_mat4 *a, const rst_mat4 *b) {
    bool same = true;
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 4; column++)
            same &= a->m[row][column] == b->m[row][column];
    return same;
}

// Works out the transform of a node whose parent has its own. Returns whether that changes the
// picture, which a camera's or an empty node's does not.
static bool place(rst_node *node, double seconds) {
    rst_mat4 to_world = node->transform;
    if (node->animation.keys) {
        rst_keyframe pose = rst_animation_pose(&node->animation, seconds);
        to_world = rst_mat4_multiply(to_world, rst_pose_matrix(&pose));
    }
    if (node->params.parent)
        to_world = rst_mat4_multiply(node->params.parent->to_world, to_world);
    bool moved = !same_transform(&to_world, &node->to_world);
    node->to_world = to_world;
    node->placed = true;
    return moved && (node->params.mesh || node->params.light);
}

// Climbs to the highest ancestor not yet placed, and places the chain on the way back down. Unlike
// recursion, that needs no stack however deep the tree is.
static bool place_with_ancestors(rst_node *node, double seconds) {
    node->waiting_child = NULL;
    while (node->params.parent && !node->params.parent->placed) {
        node->params.parent->waiting_child = node;
        node = node->params.parent;
    }
    bool changed = false;
    for (; node; node = node->waiting_child)
        changed |= place(node, seconds);
    return changed;
}

static void add_instance(layout_cache *cache, const rst_node *node) {
    const rst_mesh *mesh = node->params.mesh;
    if (box_is_empty(mesh->box))
        return;
    rst_box box = box_empty();
    for (int corner = 0; corner < 8; corner++) {
        rst_vec3 point = mat4_point(&node->to_world, box_corner(mesh->box, corner));
        if (!vec3_is_finite(point))
            return;
        box = box_grow(box, point);
    }
    scene_layout *layout = &cache->layout;
    layout->bounds = box_grow(box_grow(layout->bounds, box.min), box.max);
    cache->boxes[layout->instance_count] = box;
    cache->instances[layout->instance_count++] = (instance){
        .to_world = node->to_world, .mesh = mesh, .material = node->params.material, .node = node};
}

static void add_light(layout_cache *cache, const rst_node *node) {
    rst_light light = *node->params.light;
    light.position = mat4_point(&node->to_world, light.position);
    light.direction = mat4_direction(&node->to_world, light.direction);
    bool aimed = light.kind == RST_LIGHT_POINT || !vec3_is_zero(light.direction);
    if (aimed && vec3_is_finite(light.position) && vec3_is_finite(light.direction))
        cache->lights[cache->layout.light_count++] = light;
}

static void rebuild(const rst_scene *scene, layout_cache *cache) {
    cache->layout = (scene_layout){.instances = cache->instances,
                                   .lights = cache->lights,
                                   .materials = cache->materials,
                                   .material_count = scene->lists[SCENE_MATERIAL].count,
                                   .bounds = box_empty(),
                                   .stamp = cache->layout.stamp};
    for (size_t i = 0; i < cache->layout.material_count; i++)
        cache->materials[i] = rst_scene_material(scene, i);

    rst_node *node;
    for (size_t i = 0; (node = scene_item_at(scene, SCENE_NODE, i)); i++)
        node->placed = false;
    bool changed = false;
    for (size_t i = 0; (node = scene_item_at(scene, SCENE_NODE, i)); i++) {
        if (!node->placed)
            changed |= place_with_ancestors(node, scene->seconds);
        if (node->params.mesh)
            add_instance(cache, node);
        if (node->params.light)
            add_light(cache, node);
    }
    cache->layout.stamp += changed;
}

const scene_layout *rst_scene_layout(const rst_scene *scene) {
    static const scene_layout empty = {
        .bounds = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}}};
    if (!scene)
        return &empty;
    layout_cache *cache = scene->cache;
    if (atomic_load_explicit(&cache->stale, memory_order_acquire)) {
        pthread_mutex_lock(&cache->lock);
        if (atomic_load_explicit(&cache->stale, memory_order_relaxed))
            rebuild(scene, cache);
        atomic_store_explicit(&cache->stale, false, memory_order_release);
        pthread_mutex_unlock(&cache->lock);
    }
    return &cache->layout;
}

rst_box rst_scene_bounds(const rst_scene *scene) {
    return rst_scene_layout(scene)->bounds;
}
