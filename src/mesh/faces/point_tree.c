#include "mesh/faces/point_tree.h"

static uint32_t middle_of(uint32_t first, uint32_t end) {
    return first + (end - first) / 2;
}

static double along(const point_node *node, bool by_y) {
    return by_y ? node->point.y : node->point.x;
}

// Hoare's selection. Its pivots are scattered, so that no orderly outline makes it slow.
static void select_median(point_node *nodes, uint32_t count, bool by_y) {
    int64_t low = 0, high = (int64_t)count - 1, median = count / 2;
    for (uint64_t dice = count; low < high;) {
        dice = dice * 6364136223846793005U + 1442695040888963407U;
        double pivot = along(&nodes[low + (int64_t)(dice >> 33) % (high - low + 1)], by_y);
        int64_t left = low, right = high;
        while (left <= right) {
            while (along(&nodes[left], by_y) < pivot)
                left++;
            while (along(&nodes[right], by_y) > pivot)
                right--;
            if (left <= right) {
                point_node swapped = nodes[left];
                nodes[left++] = nodes[right];
                nodes[right--] = swapped;
            }
        }
        low = median > right ? left : low;
        high = median < left ? right : high;
    }
}

static point2 lower(point2 a, point2 b) {
    return (point2){a.x < b.x ? a.x : b.x, a.y < b.y ? a.y : b.y};
}

static point2 higher(point2 a, point2 b) {
    return (point2){a.x > b.x ? a.x : b.x, a.y > b.y ? a.y : b.y};
}

static void build(const point_tree *tree, uint32_t first, uint32_t end) {
    if (first == end)
        return;
    point2 low = tree->nodes[first].point, high = low;
    uint32_t on_count = 0, middle = middle_of(first, end);
    for (uint32_t i = first; i < end; i++) {
        low = lower(low, tree->nodes[i].point);
        high = higher(high, tree->nodes[i].point);
        on_count += tree->nodes[i].on;
    }
    select_median(tree->nodes + first, end - first, high.y - low.y > high.x - low.x);
    point_node *root = &tree->nodes[middle];
    *root = (point_node){root->point, low, high, root->id, on_count, root->on};
    tree->node_of[root->id] = middle;
    build(tree, first, middle);
    build(tree, middle + 1, end);
}

void rst_build_point_tree(const point_tree *tree) {
    build(tree, 0, tree->count);
}

void rst_switch_point(const point_tree *tree, uint32_t id, bool on) {
    uint32_t node = tree->node_of[id];
    if (tree->nodes[node].on == on)
        return;
    tree->nodes[node].on = on;
    for (uint32_t first = 0, end = tree->count; first <= node && node < end;) {
        uint32_t middle = middle_of(first, end);
        tree->nodes[middle].on_count += on ? 1 : UINT32_MAX;
        if (node <= middle)
            end = middle;
        else
            first = middle + 1;
    }
}

typedef struct query {
    const point_node *nodes;
    const point2 *corners;
    point2 low, high;
} query;

// False where the box lies beside the triangle's own, or wholly outside one of its edges.
static inline bool may_overlap(const query *ask, point2 low, point2 high) {
    if (low.x > ask->high.x || high.x < ask->low.x || low.y > ask->high.y || high.y < ask->low.y)
        return false;
    for (int i = 0; i < 3; i++) {
        point2 from = ask->corners[i], to = ask->corners[i == 2 ? 0 : i + 1];
        point2 innermost = {to.y > from.y ? low.x : high.x, to.x > from.x ? high.y : low.y};
        if (turn(from, to, innermost) < 0)
            return false;
    }
    return true;
}

static bool is_corner(const query *ask, point2 point) {
    return same_point(point, ask->corners[0]) || same_point(point, ask->corners[1]) ||
           same_point(point, ask->corners[2]);
}

static bool search(const query *ask, uint32_t first, uint32_t end) {
    while (first < end) {
        uint32_t middle = middle_of(first, end);
        const point_node *root = &ask->nodes[middle];
        if (root->on_count == 0 || !may_overlap(ask, root->low, root->high) ||
            (same_point(root->low, root->high) && is_corner(ask, root->low)))
            return false;
        if (root->on && may_overlap(ask, root->point, root->point) && !is_corner(ask, root->point))
            return true;
        if (search(ask, first, middle))
            return true;
        first = middle + 1;
    }
    return false;
}

bool rst_any_point_inside(const point_tree *tree, const point2 triangle[3]) {
    query ask = {tree->nodes, triangle, lower(lower(triangle[0], triangle[1]), triangle[2]),
                 higher(higher(triangle[0], triangle[1]), triangle[2])};
    return search(&ask, 0, tree->count);
}
