// A scene's nodes and parts, as a tree that folds.
#ifndef VIEWER_PARTS_H
#define VIEWER_PARTS_H

#include "base/phrase.h"

#include <rastrum/inspect.h>

#define WHOLE_NODE UINT32_MAX

// A node with all that hangs on it, or one part of its mesh. Zeroed, it is nothing.
typedef struct item {
    const rst_node *node;
    uint32_t part; // as in rst_hit, or WHOLE_NODE
} item;

typedef struct tree_row {
    item what;
    int depth;
} tree_row;

// Nodes that draw nothing, such as lights and bones, are left out.
typedef struct part_tree {
    const rst_scene *scene;
    rst_part_info *parts;
    size_t part_count;
    tree_row *rows; // those that are not folded away
    size_t row_count, row_capacity;
    struct branch *branches; // one for each node
    const rst_node *first_root;
} part_tree;

// It starts with as many levels open as make a list of moderate length.
bool part_tree_create(part_tree *tree, const rst_scene *scene, rst_error *error);
void part_tree_destroy(part_tree *tree);

bool item_folds(const part_tree *tree, item what);
bool item_is_open(const part_tree *tree, item what);
bool part_tree_toggle(part_tree *tree, item what, rst_error *error);

// Unfolds what lies above the item, and finds its row.
bool part_tree_reveal(part_tree *tree, item what, size_t *row, rst_error *error);

// What the tree calls that part of that node: the node, where it has nothing else.
item item_of(const part_tree *tree, const rst_node *node, uint32_t part);

// Steps through the single parts in `whole`, or in the scene where that is nothing. Begin with a
// zeroed `*part`.
bool next_part(const part_tree *tree, item whole, item *part);

static inline bool same_item(item a, item b) {
    return a.node == b.node && a.part == b.part;
}

phrase item_name(const part_tree *tree, item what);
uint64_t item_primitives(const part_tree *tree, item what);
bool item_shows(const part_tree *tree, item what);  // any of it
rst_box item_box(const part_tree *tree, item what); // in the world, hidden or not

// What --hide and --only take to mean this item alone: its number, or its name where that is its
// own, since a name outlives the next export.
phrase item_number(item what);
phrase item_pattern(const part_tree *tree, item what);

#endif
