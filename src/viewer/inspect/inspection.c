#include "viewer/inspect/inspection.h"

#include "base/error.h"

#include <stdlib.h>
#include <string.h>

bool inspection_create(inspection *self, const rst_scene *scene, rst_error *error) {
    *self = (inspection){0};
    if (!part_tree_create(&self->tree, scene, error))
        return false;
    while (rst_scene_clip(scene, self->clip_count))
        self->clip_count++;
    size_t capacity = 0;
    const rst_node *node;
    for (size_t i = 0; (node = rst_scene_node(scene, i)); i++) {
        if (!rst_node_describe(node)->camera)
            continue;
        if (!rst_reserve(&self->cameras, &capacity, self->camera_count + 1, sizeof *self->cameras))
            return rst_fail_memory(error);
        self->cameras[self->camera_count++] = node;
    }
    self->chosen_parts = calloc(self->tree.part_count + 1, sizeof *self->chosen_parts);
    return self->chosen_parts || rst_fail_memory(error);
}

void inspection_destroy(inspection *self) {
    part_tree_destroy(&self->tree);
    spread_destroy(&self->grid);
    free(self->cameras);
    free(self->chosen_parts);
    *self = (inspection){0};
}

void inspection_choose(inspection *self, item what) {
    self->chosen = what;
    memset(self->chosen_parts, 0, self->tree.part_count + 1);
    if (!what.node)
        return;
    for (item part = {0}; next_part(&self->tree, what, &part);)
        self->chosen_parts[part.part + 1] = true;
    self->chosen_box = item_box(&self->tree, what);
}
