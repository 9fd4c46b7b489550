// The scene as a container: a list for each kind of thing that it owns.
#include "scene/scene.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/reserved.h"
#include "mesh/mesh.h"
#include "platform/float_state.h"
#include "scene/rig/deformer.h"
#include "scene/texture/texture.h"

#include <stdlib.h>

rst_scene *rst_scene_create(rst_error *error) {
    rst_scene *scene = calloc(1, sizeof *scene);
    if (scene)
        *scene = (rst_scene){.chosen_clip = RST_FIRST_CLIPS, .cache = rst_layout_create()};
    if (scene && scene->cache)
        return scene;
    free(scene);
    rst_fail_memory(error);
    return NULL;
}

void rst_scene_destroy(rst_scene **scene) {
    if (!scene || !*scene)
        return;
    rst_scene_roll_back(*scene, (scene_mark){0});
    for (scene_item kind = 0; kind < SCENE_ITEM_KINDS; kind++)
        free((*scene)->lists[kind].items);
    rst_layout_destroy((*scene)->cache);
    free(*scene);
    *scene = NULL;
}

static void destroy_item(scene_item kind, void *item) {
    switch (kind) {
    case SCENE_DEFORMER:
        rst_deformer_destroy(item);
        break;
    case SCENE_NODE:
        rst_node_destroy(item);
        break;
    case SCENE_MESH:
        rst_mesh_destroy(&(rst_mesh *){item});
        break;
    case SCENE_MATERIAL:
        rst_material_destroy(item);
        break;
    case SCENE_TEXTURE:
        rst_texture_destroy(&(rst_texture *){item});
        break;
    default:
        free(item);
    }
}

bool rst_scene_append(rst_scene *scene, scene_item kind, void *item, rst_error *error) {
    item_list *list = &scene->lists[kind];
    if (!item)
        return rst_fail_memory(error);
    if (!rst_reserve(&list->items, &list->capacity, list->count + 1, sizeof *list->items)) {
        destroy_item(kind, item);
        return rst_fail_memory(error);
    }
    list->items[list->count++] = item;
    rst_layout_restamp(scene);
    return true;
}

void *rst_scene_allocate(rst_scene *scene, size_t count, size_t size, rst_error *error) {
    void *memory = calloc(count ? count : 1, size);
    return rst_scene_append(scene, SCENE_MEMORY, memory, error) ? memory : NULL;
}

scene_mark rst_scene_mark(const rst_scene *scene) {
    scene_mark mark = {.format = scene->format};
    for (scene_item kind = 0; kind < SCENE_ITEM_KINDS; kind++)
        mark.counts[kind] = scene->lists[kind].count;
    return mark;
}

void rst_scene_roll_back(rst_scene *scene, scene_mark mark) {
    // A parent may be newer than its child, so all ties are cut before any node goes.
    for (size_t i = mark.counts[SCENE_NODE]; i < scene->lists[SCENE_NODE].count; i++)
        rst_node_set_parent(rst_scene_node(scene, i), NULL, NULL);
    for (scene_item kind = 0; kind < SCENE_ITEM_KINDS; kind++) {
        item_list *list = &scene->lists[kind];
        while (list->count > mark.counts[kind])
            destroy_item(kind, list->items[--list->count]);
    }
    scene->format = mark.format;
    rst_layout_restamp(scene);
}

const rst_mesh *rst_scene_mesh(const rst_scene *scene, size_t index) {
    return scene_item_at(scene, SCENE_MESH, index);
}

// Meshes lie in the order of their first parts, so a search by halves finds one.
bool rst_scene_owns_mesh(const rst_scene *scene, const rst_mesh *mesh) {
    if (!mesh)
        return true;
    size_t low = 0, high = scene->lists[SCENE_MESH].count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (rst_scene_mesh(scene, middle)->first_part < mesh->first_part)
            low = middle + 1;
        else
            high = middle;
    }
    return rst_scene_mesh(scene, low) == mesh;
}

uint32_t rst_scene_part_count(const rst_scene *scene) {
    size_t count = scene->lists[SCENE_MESH].count;
    if (count == 0)
        return 0;
    const rst_mesh *last = rst_scene_mesh(scene, count - 1);
    return last->first_part + (uint32_t)last->part_count;
}

bool rst_scene_adopt_mesh(rst_scene *scene, rst_mesh *mesh, rst_error *error) {
    mesh->first_part = rst_scene_part_count(scene);
    return rst_scene_append(scene, SCENE_MESH, mesh, error);
}

const rst_mesh *rst_scene_add_mesh(rst_scene *scene, const rst_mesh_params *params,
                                   rst_error *error) {
    for (size_t i = 0; params && params->runs && i < params->run_count; i++)
        if (!rst_scene_owns_material(scene, params->runs[i].material)) {
            rst_error_set(error, RST_ERROR_ARGUMENT, "run %zu has another scene's material", i);
            return NULL;
        }
    rst_mesh *mesh = rst_mesh_create(params, error);
    return mesh && rst_scene_adopt_mesh(scene, mesh, error) ? mesh : NULL;
}

const rst_texture *rst_scene_texture(const rst_scene *scene, size_t index) {
    return scene_item_at(scene, SCENE_TEXTURE, index);
}

bool rst_scene_adopt_texture(rst_scene *scene, rst_texture *texture, rst_error *error) {
    return rst_scene_append(scene, SCENE_TEXTURE, texture, error);
}

const rst_texture *rst_scene_add_texture(rst_scene *scene, const rst_image *image,
                                         const rst_texture_params *params, rst_error *error) {
    STANDARD_FLOATS;
    if (!CHECK_RESERVED(rst_texture_params, params, error))
        return NULL;
    rst_texture *texture = rst_texture_create(image, params, error);
    return texture && rst_scene_adopt_texture(scene, texture, error) ? texture : NULL;
}
