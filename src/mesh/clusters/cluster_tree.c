// The tree over a mesh's clusters. With levels of detail each level has a subtree of its own. The
// root holds the coarsest, and a link to the finer ones, so a distant mesh opens only that node.
#include "mesh/clusters/cluster.h"

#include "base/memory.h"
#include "scene/material/material.h"

#include <stdlib.h>
#include <string.h>

static size_t bytes_per_node(bool has_levels) {
    return sizeof(tree_node) + sizeof(node_cones) + (has_levels ? sizeof(node_errors) : 0);
}

// One more node than is used lets a wide vector be read from the last row.
static bool allocate_nodes(cluster_tree *tree, size_t room, bool has_levels) {
    tree->bytes = (room + 1) * bytes_per_node(has_levels) + tree->count * sizeof(cluster);
    tree->nodes = rst_allocate(room + 1, bytes_per_node(has_levels));
    if (!tree->nodes)
        return false;
    memset(tree->nodes, 0, (room + 1) * bytes_per_node(has_levels));
    tree->cones = (node_cones *)(tree->nodes + room + 1);
    tree->errors = has_levels ? (node_errors *)(tree->cones + room + 1) : NULL;
    return true;
}

static size_t list_level(const cluster_tree *tree, int level, tree_leaf *leaves) {
    size_t count = 0;
    for (size_t i = 0; i < tree->count; i++) {
        const float *center = tree->clusters[i].box.center;
        if (tree->clusters[i].level == level)
            leaves[count++] = (tree_leaf){{center[0], center[1], center[2]}, (uint32_t)i};
    }
    return count;
}

static void graft_levels(cluster_tree *tree, int coarsest, tree_leaf *leaves) {
    tree->node_count = 1;
    uint32_t holder = 0;
    for (int level = coarsest; level >= 0; level--) {
        tree_node *node = &tree->nodes[holder];
        if (node->count == TREE_WIDTH - 1 && level > 0) {
            tree->nodes[tree->node_count].parent = holder;
            holder = node->child[node->count++] = (uint32_t)tree->node_count++;
        }
        rst_tree_graft(tree->nodes, &tree->node_count, holder, leaves,
                       list_level(tree, level, leaves));
    }
}

static void set_error(float rows[ERROR_ROWS][TREE_WIDTH], int child, level_error error) {
    for (int axis = 0; axis < 3; axis++)
        rows[axis][child] = error.center[axis];
    rows[3][child] = error.radius;
    rows[4][child] = error.distance;
}

// A subtree is all too fine if the largest error of its clusters' parents would do, at the nearest
// point of a sphere around them. It is all too coarse if its least own error is too large even at
// the farthest point, which a negative radius expresses.
static error_range range_of_node(const tree_node *node, const node_errors *errors) {
    level_error parents[TREE_WIDTH];
    float least = INFINITY;
    for (int i = 0; i < node->count; i++) {
        const float(*rows)[TREE_WIDTH] = errors->parent;
        parents[i] = (level_error){{rows[0][i], rows[1][i], rows[2][i]}, rows[3][i], rows[4][i]};
        least = errors->own[4][i] < least ? errors->own[4][i] : least;
    }
    error_range range = {.parent = rst_error_around(parents, node->count)};
    range.own = range.parent;
    range.own.radius = -range.parent.radius;
    range.own.distance = least * 0.999F;
    return range;
}

static void fit_errors(const cluster_tree *tree, const error_range *ranges) {
    for (size_t index = tree->node_count; index--;) {
        const tree_node *node = &tree->nodes[index];
        for (int i = 0; i < node->count; i++) {
            uint32_t child = node->child[i];
            error_range range = node->leaves >> i & 1
                                    ? ranges[child]
                                    : range_of_node(&tree->nodes[child], &tree->errors[child]);
            set_error(tree->errors[index].own, i, range.own);
            set_error(tree->errors[index].parent, i, range.parent);
        }
    }
}

static rst_vec3 center_of(const level_error *error) {
    return vec3(error->center[0], error->center[1], error->center[2]);
}

// The margins are more than rounding can take away when errors are projected.
level_error rst_error_around(const level_error *errors, size_t count) {
    rst_box box = box_empty();
    for (const level_error *error = errors; error < errors + count; error++) {
        rst_vec3 reach = vec3(error->radius, error->radius, error->radius);
        box = box_grow(box_grow(box, vec3_sub(center_of(error), reach)),
                       vec3_add(center_of(error), reach));
    }
    level_error around = {0};
    vec3_to_floats(box_center(box), around.center);
    double radius = 0;
    for (const level_error *error = errors; error < errors + count; error++) {
        radius = fmax(radius,
                      vec3_length(vec3_sub(center_of(error), center_of(&around))) + error->radius);
        around.distance = fmaxf(around.distance, error->distance * 1.001F);
    }
    around.radius = (float)(radius * 1.001 + vec3_length(center_of(&around)) * 1e-5);
    return around;
}

// Only leaves have cones.
static void set_cone(node_cones *cones, int child, const cluster *leaf) {
    for (int row = 0; row < 4; row++)
        cones->rows[row][child] = leaf ? leaf->cone[row] : row == 3 ? NO_CONE : 0;
    if (leaf && leaf->one_sided)
        cones->one_sided |= 1U << child;
    if (leaf && leaf->material && leaf->material->params.one_sided)
        cones->one_sided_material |= 1U << child;
}

void rst_cluster_tree_refit(const cluster_tree *tree) {
    for (size_t index = tree->node_count; index--;) {
        tree_node *node = &tree->nodes[index];
        for (int i = 0; i < node->count; i++) {
            const cluster *leaf = node->leaves >> i & 1 ? &tree->clusters[node->child[i]] : NULL;
            rst_tree_set_box(node, i,
                             leaf ? leaf->box : rst_tree_node_box(&tree->nodes[node->child[i]]));
            set_cone(&tree->cones[index], i, leaf);
        }
    }
}

bool rst_cluster_tree_build(cluster_tree *tree, const error_range *ranges) {
    int coarsest = 0;
    for (size_t i = 0; i < tree->count; i++)
        coarsest = tree->clusters[i].level > coarsest ? tree->clusters[i].level : coarsest;
    size_t room = tree_size(tree->count) + (size_t)coarsest * (tree_size(0) + 1) + 1;
    tree_leaf *leaves = rst_allocate(tree->count, sizeof *leaves);
    // A scene may have many thousands of tiny meshes.
    bool built = leaves && allocate_nodes(tree, room < tree->count + 1 ? room : tree->count + 1,
                                          ranges != NULL);
    if (built && ranges) {
        graft_levels(tree, coarsest, leaves);
        fit_errors(tree, ranges);
    } else if (built) {
        tree->node_count = rst_tree_build(tree->nodes, leaves, list_level(tree, 0, leaves));
    }
    if (built)
        rst_cluster_tree_refit(tree);
    free(leaves);
    return built;
}

bool rst_cluster_tree_copy(cluster_tree *copy, const cluster_tree *tree) {
    *copy = (cluster_tree){.count = tree->count, .node_count = tree->node_count};
    copy->clusters = rst_allocate(tree->count, sizeof(cluster));
    if (!copy->clusters || !allocate_nodes(copy, tree->node_count, tree->errors))
        return false;
    memcpy(copy->clusters, tree->clusters, tree->count * sizeof(cluster));
    memcpy(copy->nodes, tree->nodes, tree->node_count * sizeof(tree_node));
    if (tree->errors)
        memcpy(copy->errors, tree->errors, tree->node_count * sizeof(node_errors));
    return true;
}

void rst_cluster_tree_free(cluster_tree *tree) {
    for (size_t i = 0; i < tree->block_count; i++)
        free(tree->blocks[i]);
    free(tree->blocks);
    free(tree->clusters);
    free(tree->nodes);
    *tree = (cluster_tree){0};
}

bool rst_cluster_tree_keep(cluster_tree *tree, void *block) {
    if (block &&
        rst_reserve(&tree->blocks, &tree->block_capacity, tree->block_count + 1, sizeof block)) {
        tree->blocks[tree->block_count++] = block;
        return true;
    }
    free(block);
    return false;
}
