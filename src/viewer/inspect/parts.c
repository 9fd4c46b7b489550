// The tree is walked by its links and without recursion, as a file may nest its nodes to any depth.
#include "viewer/inspect/parts.h"

#include "base/error.h"
#include "base/memory.h"
#include "scene/scene.h"

#include <stdlib.h>
#include <string.h>

enum { ROWS_AT_FIRST = 200, LEVELS_AT_FIRST = 12 };

typedef struct branch {
    const rst_node *first_child, *next_sibling;
    uint64_t primitives; // its own and its descendants'
    bool listed, open;
} branch;

static branch *branch_of(const part_tree *tree, const rst_node *node) {
    return &tree->branches[node->index];
}

static uint32_t own_part_count(const rst_node *node) {
    return node->params.mesh ? (uint32_t)node->params.mesh->part_count : 0;
}

static item own_part(const rst_node *node, uint32_t index) {
    return (item){node, node->params.mesh->first_part + index};
}

// The node after `node`, parents first, within `top` or else in the whole scene.
static const rst_node *next_node(const part_tree *tree, const rst_node *node, const rst_node *top,
                                 bool descend, int *depth) {
    if (descend && branch_of(tree, node)->first_child) {
        ++*depth;
        return branch_of(tree, node)->first_child;
    }
    for (; node && node != top; node = node->params.parent, --*depth)
        if (branch_of(tree, node)->next_sibling)
            return branch_of(tree, node)->next_sibling;
    return NULL;
}

bool next_part(const part_tree *tree, item whole, item *part) {
    if (whole.node && whole.part != WHOLE_NODE) {
        *part = part->node ? (item){0} : whole;
        return part->node != NULL;
    }
    const rst_node *node = part->node ? part->node : whole.node ? whole.node : tree->first_root;
    uint32_t index = part->node ? part->part - own_part(node, 0).part + 1 : 0;
    for (int depth = 0; node && index >= own_part_count(node); index = 0)
        node = next_node(tree, node, whole.node, true, &depth);
    *part = node ? own_part(node, index) : (item){0};
    return node != NULL;
}

// ---- Rows

bool item_folds(const part_tree *tree, item what) {
    return what.part == WHOLE_NODE &&
           (own_part_count(what.node) > 1 || branch_of(tree, what.node)->first_child);
}

bool item_is_open(const part_tree *tree, item what) {
    return item_folds(tree, what) && branch_of(tree, what.node)->open;
}

item item_of(const part_tree *tree, const rst_node *node, uint32_t part) {
    item whole = {node, WHOLE_NODE};
    return item_folds(tree, whole) ? (item){node, part} : whole;
}

static bool list_rows(part_tree *tree, rst_error *error) {
    tree->row_count = 0;
    int depth = 0;
    for (const rst_node *node = tree->first_root; node;) {
        item whole = {node, WHOLE_NODE};
        bool open = item_is_open(tree, whole);
        uint32_t parts = open ? own_part_count(node) : 0;
        if (!rst_reserve(&tree->rows, &tree->row_capacity, tree->row_count + 1 + parts,
                         sizeof *tree->rows))
            return rst_fail_memory(error);
        tree->rows[tree->row_count++] = (tree_row){whole, depth};
        for (uint32_t i = 0; i < parts; i++)
            tree->rows[tree->row_count++] = (tree_row){own_part(node, i), depth + 1};
        node = next_node(tree, node, NULL, open, &depth);
    }
    return true;
}

bool part_tree_toggle(part_tree *tree, item what, rst_error *error) {
    branch_of(tree, what.node)->open ^= true;
    return list_rows(tree, error);
}

bool part_tree_reveal(part_tree *tree, item what, size_t *row, rst_error *error) {
    const rst_node *above = what.part == WHOLE_NODE ? what.node->params.parent : what.node;
    for (; above; above = above->params.parent)
        branch_of(tree, above)->open = true;
    if (!list_rows(tree, error))
        return false;
    for (*row = 0; *row + 1 < tree->row_count && !same_item(tree->rows[*row].what, what);)
        ++*row;
    return true;
}

// ---- Making the tree

static void link_nodes(part_tree *tree, size_t node_count) {
    for (size_t i = 0; i < node_count; i++) {
        const rst_node *node = rst_scene_node(tree->scene, i);
        if (own_part_count(node) > 0)
            for (; node && !branch_of(tree, node)->listed; node = node->params.parent)
                branch_of(tree, node)->listed = true;
    }
    for (size_t i = node_count; i-- > 0;) {
        const rst_node *node = rst_scene_node(tree->scene, i), *parent = node->params.parent;
        const rst_node **first = parent ? &branch_of(tree, parent)->first_child : &tree->first_root;
        if (tree->branches[i].listed) {
            tree->branches[i].next_sibling = *first;
            *first = node;
        }
    }
}

// With every node open, the rows read backward have children before their parents.
static bool count_primitives(part_tree *tree, rst_error *error) {
    int depth = 0;
    for (const rst_node *node = tree->first_root; node;
         node = next_node(tree, node, NULL, true, &depth)) {
        if (!rst_reserve(&tree->rows, &tree->row_capacity, tree->row_count + 1, sizeof *tree->rows))
            return rst_fail_memory(error);
        tree->rows[tree->row_count++].what.node = node;
    }
    while (tree->row_count > 0) {
        const rst_node *node = tree->rows[--tree->row_count].what.node;
        branch *own = branch_of(tree, node);
        for (int kind = 0; node->params.mesh && kind <= RST_POINTS; kind++)
            own->primitives += node->params.mesh->counts[kind];
        if (node->params.parent)
            branch_of(tree, node->params.parent)->primitives += own->primitives;
    }
    return true;
}

static bool open_first_levels(part_tree *tree, rst_error *error) {
    for (int level = 0; list_rows(tree, error); level++) {
        size_t rows = tree->row_count;
        for (size_t i = 0; i < tree->row_count; i++) {
            item what = tree->rows[i].what;
            if (!item_folds(tree, what) || item_is_open(tree, what))
                continue;
            rows += own_part_count(what.node);
            for (const rst_node *child = branch_of(tree, what.node)->first_child; child;
                 child = branch_of(tree, child)->next_sibling)
                rows++;
        }
        bool is_a_chain = tree->row_count == (size_t)level + 1;
        if (level == LEVELS_AT_FIRST || (rows > ROWS_AT_FIRST && !is_a_chain))
            return true;
        for (size_t i = 0; i < tree->row_count; i++)
            branch_of(tree, tree->rows[i].what.node)->open = true;
    }
    return false;
}

bool part_tree_create(part_tree *tree, const rst_scene *scene, rst_error *error) {
    size_t node_count = scene->lists[SCENE_NODE].count;
    *tree = (part_tree){.scene = scene, .part_count = (size_t)rst_scene_count(scene).parts};
    tree->parts = calloc(tree->part_count + 1, sizeof *tree->parts);
    tree->branches = calloc(node_count + 1, sizeof *tree->branches);
    if (tree->parts && tree->branches) {
        rst_scene_get_parts(scene, tree->parts);
        link_nodes(tree, node_count);
        if (count_primitives(tree, error) && open_first_levels(tree, error))
            return true;
    }
    part_tree_destroy(tree);
    return rst_fail_memory(error);
}

void part_tree_destroy(part_tree *tree) {
    free(tree->parts);
    free(tree->rows);
    free(tree->branches);
    *tree = (part_tree){0};
}

// ---- One item

static const char *own_name(const part_tree *tree, item what) {
    return what.part == WHOLE_NODE ? what.node->params.name : tree->parts[what.part].name;
}

// Of a node and its only part, the part's name says more where the node is just the file.
phrase item_name(const part_tree *tree, item what) {
    const char *name = own_name(tree, what);
    if (!*name && what.part == WHOLE_NODE && !item_folds(tree, what))
        name = own_name(tree, own_part(what.node, 0));
    if (*name)
        return make_phrase("%s", name);
    return what.part == WHOLE_NODE ? make_phrase("node %zu", what.node->index)
                                   : make_phrase("part %u", (unsigned)what.part);
}

uint64_t item_primitives(const part_tree *tree, item what) {
    if (what.part == WHOLE_NODE)
        return branch_of(tree, what.node)->primitives;
    const rst_part_info *part = &tree->parts[what.part];
    return part->triangles + part->lines + part->points;
}

bool item_shows(const part_tree *tree, item what) {
    for (item part = {0}; next_part(tree, what, &part);)
        if (rst_node_shows_part(part.node, part.part))
            return true;
    return false;
}

rst_box item_box(const part_tree *tree, item what) {
    rst_box all = box_empty();
    for (item part = {0}; next_part(tree, what, &part);) {
        rst_box box = rst_node_part_box(part.node, part.part);
        if (!box_is_empty(box) && vec3_is_finite(box.min) && vec3_is_finite(box.max))
            all = box_grow(box_grow(all, box.min), box.max);
    }
    return all;
}

phrase item_number(item what) {
    return what.part == WHOLE_NODE ? make_phrase("@%zu", what.node->index)
                                   : make_phrase("@%zu#%u", what.node->index, (unsigned)what.part);
}

// A part's name goes for every node that shows its mesh.
static size_t count_namesakes(const part_tree *tree, item what, const char *name) {
    size_t count = 0;
    const rst_node *node;
    for (size_t i = 0; (node = rst_scene_node(tree->scene, i)); i++)
        count += (size_t)(strcmp(node->params.name, name) == 0) +
                 (what.part != WHOLE_NODE && node != what.node &&
                  node->params.mesh == what.node->params.mesh);
    for (size_t i = 0; i < tree->part_count; i++)
        count += strcmp(tree->parts[i].name, name) == 0;
    return count;
}

phrase item_pattern(const part_tree *tree, item what) {
    const char *name = own_name(tree, what);
    bool plain = *name && *name != '-' && strlen(name) < sizeof(phrase);
    for (const char *at = name; plain && *at; at++)
        plain = (uint8_t)*at >= ' ' && !strchr("*?[@#\\\"", *at);
    return plain && count_namesakes(tree, what, name) == 1 ? make_phrase("%s", name)
                                                           : item_number(what);
}
