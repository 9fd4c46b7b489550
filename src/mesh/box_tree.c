// Builds a tree from the top down, by halving its leaves along their widest axis. The halves are
// rounded to whole subtrees, so that nearly every node is full.
#include "mesh/box_tree.h"

float_box rst_float_box(rst_box box) {
    if (box_is_empty(box))
        return (float_box){.extent = {-1, -1, -1}};
    const double low[3] = {box.min.x, box.min.y, box.min.z};
    const double high[3] = {box.max.x, box.max.y, box.max.z};
    float_box rounded;
    for (int axis = 0; axis < 3; axis++) {
        double center = low[axis] / 2 + high[axis] / 2, extent = high[axis] / 2 - low[axis] / 2;
        bool fits = fabs(center) + extent < 3.4e38; // else it reaches everywhere
        rounded.center[axis] = fits ? (float)center : 0;
        rounded.extent[axis] =
            fits ? (float)(extent + (fabs(center) + extent) * 0x1p-22 + 1e-30) : INFINITY;
    }
    return rounded;
}

static int widest_axis(const tree_leaf *leaves, size_t count) {
    int widest = 0;
    float low[3] = {INFINITY, INFINITY, INFINITY}, high[3] = {-INFINITY, -INFINITY, -INFINITY};
    for (size_t i = 0; i < count; i++)
        for (int axis = 0; axis < 3; axis++) {
            float value = leaves[i].center[axis];
            low[axis] = value < low[axis] ? value : low[axis];
            high[axis] = value > high[axis] ? value : high[axis];
        }
    for (int axis = 1; axis < 3; axis++)
        widest = high[axis] - low[axis] > high[widest] - low[widest] ? axis : widest;
    return widest;
}

// Hoare's selection: afterwards no leaf before `place` lies beyond any from there on.
static void split_at(tree_leaf *leaves, size_t count, ptrdiff_t place) {
    int axis = widest_axis(leaves, count);
    for (ptrdiff_t low = 0, high = (ptrdiff_t)count - 1; low < high;) {
        float pivot = leaves[low + (high - low) / 2].center[axis];
        ptrdiff_t left = low, right = high;
        while (left <= right) {
            while (leaves[left].center[axis] < pivot)
                left++;
            while (pivot < leaves[right].center[axis])
                right--;
            if (left <= right) {
                tree_leaf swapped = leaves[left];
                leaves[left++] = leaves[right];
                leaves[right--] = swapped;
            }
        }
        low = right < place ? left : low;
        high = place < left ? right : high;
    }
}

// Shares leaves out among children of `parent`, `each` to a child.
// NOLINTNEXTLINE(misc-no-recursion): each call halves the leaves
static void share_out(tree_node *nodes, size_t *count, uint32_t parent, tree_leaf *leaves,
                      size_t leaf_count, size_t each) {
    if (leaf_count <= each) {
        rst_tree_graft(nodes, count, parent, leaves, leaf_count);
        return;
    }
    size_t half = (leaf_count + each - 1) / each / 2 * each;
    if (each > 1)
        split_at(leaves, leaf_count, (ptrdiff_t)half);
    share_out(nodes, count, parent, leaves, half, each);
    share_out(nodes, count, parent, leaves + half, leaf_count - half, each);
}

// NOLINTNEXTLINE(misc-no-recursion)
static void add_node(tree_node *nodes, size_t *count, uint32_t parent, tree_leaf *leaves,
                     size_t leaf_count) {
    size_t each = 1, index = (*count)++;
    while (each * TREE_WIDTH < leaf_count)
        each *= TREE_WIDTH;
    nodes[index] = (tree_node){.parent = parent};
    share_out(nodes, count, (uint32_t)index, leaves, leaf_count, each);
}

// NOLINTNEXTLINE(misc-no-recursion)
void rst_tree_graft(tree_node *nodes, size_t *count, uint32_t parent, tree_leaf *leaves,
                    size_t leaf_count) {
    tree_node *node = &nodes[parent];
    if (leaf_count == 1) {
        node->leaves |= (uint8_t)(1U << node->count);
        node->child[node->count++] = leaves->number;
    } else if (leaf_count > 1) {
        node->child[node->count++] = (uint32_t)*count;
        add_node(nodes, count, parent, leaves, leaf_count);
    }
}

size_t rst_tree_build(tree_node *nodes, tree_leaf *leaves, size_t leaf_count) {
    size_t count = 0;
    add_node(nodes, &count, 0, leaves, leaf_count);
    return count;
}

void rst_tree_set_box(tree_node *node, int child, float_box box) {
    for (int axis = 0; axis < 3; axis++) {
        node->center[axis][child] = box.center[axis];
        node->extent[axis][child] = box.extent[axis];
    }
    node->filled =
        (uint8_t)((node->filled & ~(1U << child)) | (box.extent[0] < 0 ? 0 : 1U << child));
}

static rst_box child_box(const tree_node *node, int i) {
    return box_of_floats((float_box){{node->center[0][i], node->center[1][i], node->center[2][i]},
                                     {node->extent[0][i], node->extent[1][i], node->extent[2][i]}});
}

float_box rst_tree_node_box(const tree_node *node) {
    rst_box all = box_empty();
    for (int i = 0; i < node->count; i++)
        all = box_join(all, child_box(node, i));
    return rst_float_box(all);
}

typedef struct candidate {
    double least;
    uint32_t child;
    bool is_leaf;
} candidate;

// Depth first, and the most promising child first, so that few others are opened.
void rst_tree_search(const tree_node *nodes, const tree_search *search) {
    candidate stack[TREE_WIDTH * TREE_MAX_DEPTH];
    stack[0] = (candidate){-INFINITY, 0, false};
    for (int count = 1; count;) {
        candidate next = stack[--count];
        if (next.least > *search->best)
            continue;
        if (next.is_leaf) {
            search->visit(search->context, next.child);
            continue;
        }
        const tree_node *node = &nodes[next.child];
        for (int i = 0, first = count; i < node->count; i++) {
            double least = node->filled >> i & 1
                               ? search->least_in(search->context, child_box(node, i))
                               : INFINITY;
            if (least == INFINITY || least > *search->best)
                continue;
            int place = count++;
            for (; place > first && stack[place - 1].least < least; place--)
                stack[place] = stack[place - 1];
            stack[place] = (candidate){least, node->child[i], node->leaves >> i & 1};
        }
    }
}
