// Views of a mesh without some of its parts.
#include "mesh/clusters/cluster.h"

#include <stdlib.h>
#include <string.h>

// Gives a cluster corners and an order of its own, without the hidden primitives.
static bool leave_out_hidden(cluster_tree *tree, cluster *shown, const rst_mesh *mesh,
                             const bool *hidden) {
    uint32_t parts[CLUSTER_TRIANGLES];
    rst_cluster_parts(mesh, shown, parts);
    size_t kept = 0, each = (size_t)triangles_per(shown->primitive);
    for (size_t i = 0; i < shown->count; i++)
        kept += !hidden[parts[i]];
    if (kept == shown->count)
        return true;
    if (kept) {
        uint8_t(*corners)[CLUSTER_TRIANGLES] = calloc(1, 3 * sizeof *corners + 4 * kept);
        if (!rst_cluster_tree_keep(tree, corners))
            return false;
        uint32_t *order = (uint32_t *)(corners + 3);
        for (size_t from = 0, to = 0; from < shown->count; from++) {
            if (hidden[parts[from]])
                continue;
            for (int k = 0; k < 3; k++)
                memcpy(corners[k] + to * each, shown->corners[k] + from * each, each);
            order[to++] = shown->order[from];
        }
        shown->corners = (const uint8_t(*)[CLUSTER_TRIANGLES])corners;
        shown->order = order;
    }
    shown->count = (uint8_t)kept;
    shown->hides_some = true;
    return true;
}

static bool copy_shown(cluster_tree *shown, const cluster_tree *all, const rst_mesh *mesh,
                       const bool *hidden) {
    bool copied = rst_cluster_tree_copy(shown, all);
    for (size_t i = 0; copied && i < shown->count; i++)
        copied = leave_out_hidden(shown, &shown->clusters[i], mesh, hidden);
    return copied;
}

static rst_box measure_tree(const cluster_tree *tree) {
    rst_box all = box_empty();
    for (size_t i = 0; i < tree->count; i++)
        all = box_join(all, rst_cluster_measure(&tree->clusters[i]));
    rst_cluster_tree_refit(tree);
    return all;
}

void rst_view_refit(mesh_view *view) {
    rst_box box = measure_tree(&view->full);
    rst_vec3 center = view->mesh->center;
    view->box =
        box_is_empty(box) ? box : (rst_box){vec3_add(box.min, center), vec3_add(box.max, center)};
}

bool rst_view_take_levels(mesh_view *view) {
    const cluster_tree *levels = &view->mesh->whole.levels;
    if (view->levels.nodes || !levels->nodes)
        return true;
    if (!copy_shown(&view->levels, levels, view->mesh, view->hidden_parts)) {
        rst_cluster_tree_free(&view->levels);
        return false;
    }
    measure_tree(&view->levels);
    return true;
}

mesh_view *rst_view_create(const rst_mesh *mesh, const bool *hidden_parts) {
    mesh_view *view = calloc(1, sizeof *view + mesh->part_count * sizeof(bool));
    if (!view)
        return NULL;
    view->mesh = mesh;
    view->hidden_parts = memcpy(view + 1, hidden_parts, mesh->part_count * sizeof(bool));
    if (!copy_shown(&view->full, &mesh->whole.full, mesh, hidden_parts) ||
        !rst_view_take_levels(view)) {
        rst_view_destroy(view);
        return NULL;
    }
    for (size_t i = 0; i < view->full.count; i++)
        view->counts[view->full.clusters[i].primitive] += view->full.clusters[i].count;
    rst_view_refit(view);
    return view;
}

void rst_view_destroy(mesh_view *view) {
    rst_cluster_tree_free(&view->full);
    rst_cluster_tree_free(&view->levels);
    free(view);
}
