// The tree over a scene's instances. Moving them only refits its boxes, until those have grown so
// much that a new tree pays. Its shape changes the speed of a frame, and never a pixel.
#include "scene/layout/cache.h"

// Around all that the instance may draw, at any level and with no part hidden, and wider by what
// rounding to floats can do to its vertices.
static float_box hull_of(const instance *placed, rst_vec3 origin) {
    const rst_mesh *mesh = placed->mesh;
    rst_vec3 middle = box_center(mesh->box), half = vec3_sub(mesh->box.max, middle);
    rst_vec3 off = vec3_sub(middle, mesh->center);
    half = vec3_add(
        half, vec3_scale(vec3(half.x + fabs(off.x), half.y + fabs(off.y), half.z + fabs(off.z)),
                         0x1p-18));
    double reach[3];
    for (int row = 0; row < 3; row++) {
        const double *m = placed->to_world.m[row];
        reach[row] = fabs(m[0]) * half.x + fabs(m[1]) * half.y + fabs(m[2]) * half.z;
    }
    rst_vec3 center = vec3_sub(mat4_point(&placed->to_world, middle), origin);
    rst_vec3 extent = vec3(reach[0], reach[1], reach[2]);
    return rst_float_box((rst_box){vec3_sub(center, extent), vec3_add(center, extent)});
}

static double girth_of(rst_box box) {
    rst_vec3 size = vec3_sub(box.max, box.min);
    return box_is_empty(box) ? 0 : size.x + size.y + size.z;
}

// Its children are up to date.
static void refit_node(layout_cache *cache, size_t index) {
    tree_node *node = &cache->nodes[index];
    rst_box all = box_empty();
    for (int i = 0; i < node->count; i++) {
        uint32_t child = node->child[i];
        if (node->leaves >> i & 1) {
            instance *placed = &cache->instances[child];
            placed->tree_node = (uint32_t)index;
            rst_tree_set_box(node, i, hull_of(placed, cache->layout.tree_origin));
            all = box_join(all, box_transform(&placed->to_world, placed->view->box));
        } else {
            rst_tree_set_box(node, i, rst_tree_node_box(&cache->nodes[child]));
            all = box_join(all, cache->node_boxes[child]);
        }
    }
    cache->girth += girth_of(all) - girth_of(cache->node_boxes[index]);
    cache->node_boxes[index] = all;
}

static void refit_all(layout_cache *cache) {
    cache->girth = 0;
    for (size_t index = cache->node_count; index--;) {
        cache->node_boxes[index] = box_empty();
        refit_node(cache, index);
    }
}

static rst_vec3 center_of(const instance *placed) {
    return mat4_point(&placed->to_world, box_center(placed->mesh->box));
}

static void build(layout_cache *cache) {
    size_t count = cache->layout.instance_count;
    rst_box centers = box_empty();
    for (size_t i = 0; i < count; i++)
        centers = box_grow(centers, center_of(&cache->instances[i]));
    rst_vec3 origin = vec3_add(vec3_scale(centers.min, 0.5), vec3_scale(centers.max, 0.5));
    cache->layout.tree_origin = origin;
    for (size_t i = 0; i < count; i++) {
        cache->leaves[i].number = (uint32_t)i;
        vec3_to_floats(vec3_sub(center_of(&cache->instances[i]), origin), cache->leaves[i].center);
    }
    cache->node_count = rst_tree_build(cache->nodes, cache->leaves, count);
    cache->nodes[cache->node_count] = (tree_node){0}; // a wide vector reads on into it
    refit_all(cache);
    cache->girth_when_built = cache->girth;
    cache->tree_stale = false;
}

static void finish(layout_cache *cache) {
    if (cache->tree_stale || cache->girth > 2 * cache->girth_when_built)
        build(cache);
    cache->layout.tree = cache->nodes;
    cache->layout.bounds = cache->node_boxes[0];
}

void rst_instance_tree_update(layout_cache *cache) {
    if (!cache->layout.instance_count) {
        cache->layout.tree = NULL;
        cache->layout.bounds = box_empty();
        return;
    }
    if (!cache->tree_stale)
        refit_all(cache);
    finish(cache);
}

void rst_instance_tree_move(layout_cache *cache, const instance *moved) {
    for (size_t index = moved->tree_node; index; index = cache->nodes[index].parent)
        refit_node(cache, index);
    refit_node(cache, 0);
    finish(cache);
}
