// Where a scene's vertices are, for cameras to frame it by.
#include "scene/layout/layout.h"

typedef struct reach_search {
    const scene_layout *layout;
    rst_vec3 origin, direction;
    const rst_box *within;
    double least; // the reach so far, negated

    const instance *placed; // being searched
    rst_vec3 center;        // of its mesh, in the world
    rst_vec3 local;         // the direction in its mesh
    double offset;          // the reach of that centre
} reach_search;

static double box_reach(rst_box box, rst_vec3 direction) {
    return vec3_dot(direction, box_corner(box, (direction.x > 0) | (direction.y > 0) << 1 |
                                                   (direction.z > 0) << 2));
}

static rst_box box_moved(rst_box box, rst_vec3 offset) {
    return (rst_box){vec3_add(box.min, offset), vec3_add(box.max, offset)};
}

static bool boxes_meet(rst_box a, const rst_box *b) {
    return a.min.x <= b->max.x && a.min.y <= b->max.y && a.min.z <= b->max.z &&
           b->min.x <= a.max.x && b->min.y <= a.max.y && b->min.z <= a.max.z;
}

static double least_in_mesh(const void *context, rst_box box) {
    const reach_search *search = context;
    const instance *placed = search->placed;
    if (search->within &&
        !boxes_meet(box_transform(&placed->to_world, box_moved(box, placed->mesh->center)),
                    search->within))
        return INFINITY;
    return -(search->offset + box_reach(box, search->local));
}

static bool counts(const reach_search *search, rst_vec3 vertex) {
    if (!search->within)
        return true;
    rst_vec3 point = vec3_add(search->center, mat4_direction(&search->placed->to_world, vertex));
    return boxes_meet((rst_box){point, point}, search->within);
}

static void visit_cluster(void *context, uint32_t index) {
    reach_search *search = context;
    const cluster *from = &search->placed->view->full.clusters[index];
    for (uint64_t used = rst_cluster_used_vertices(from); used; used &= used - 1) {
        rst_vec3 vertex = cluster_vertex(from, __builtin_ctzll(used));
        double value = -(search->offset + vec3_dot(vertex, search->local));
        if (value < search->least && counts(search, vertex))
            search->least = value;
    }
}

static double least_in_scene(const void *context, rst_box box) {
    const reach_search *search = context;
    box = box_moved(box, search->layout->tree_origin);
    if (search->within && !boxes_meet(box, search->within))
        return INFINITY;
    return -box_reach(box_moved(box, vec3_scale(search->origin, -1)), search->direction);
}

static void visit_instance(void *context, uint32_t index) {
    reach_search *search = context;
    const instance *placed = search->placed = &search->layout->instances[index];
    // dot(direction, M v) is dot(transpose(M) direction, v).
    search->local = vec3(vec3_dot(mat4_column(&placed->to_world, 0), search->direction),
                         vec3_dot(mat4_column(&placed->to_world, 1), search->direction),
                         vec3_dot(mat4_column(&placed->to_world, 2), search->direction));
    search->center = mat4_point(&placed->to_world, placed->mesh->center);
    search->offset = vec3_dot(vec3_sub(search->center, search->origin), search->direction);
    // The exact box settles the ties among a field of equal instances.
    rst_box box = box_moved(placed->view->box, vec3_scale(placed->mesh->center, -1));
    if (least_in_mesh(search, box) < search->least)
        rst_tree_search(placed->view->full.nodes,
                        &(tree_search){least_in_mesh, visit_cluster, search, &search->least});
}

double rst_scene_reach(const rst_scene *scene, rst_vec3 origin, rst_vec3 direction,
                       const rst_box *within) {
    reach_search search = {.layout = rst_scene_layout(scene),
                           .origin = origin,
                           .direction = direction,
                           .within = within,
                           .least = INFINITY};
    if (search.layout->tree)
        rst_tree_search(search.layout->tree,
                        &(tree_search){least_in_scene, visit_instance, &search, &search.least});
    return isfinite(search.least) ? -search.least : 0;
}

static uint64_t corners_in(const mesh_view *view) {
    return 3 * (uint64_t)view->counts[RST_TRIANGLES] + 2 * (uint64_t)view->counts[RST_LINES] +
           view->counts[RST_POINTS];
}

// Samples rise through the corners of the instance, cluster by cluster.
typedef struct corner_walk {
    const cluster *at;
    uint64_t passed;
} corner_walk;

static rst_vec3 corner_at(corner_walk *walk, uint64_t number) {
    for (;; walk->at++) {
        int each = corners_of(walk->at->primitive), corners = each * walk->at->count;
        if (number < walk->passed + (uint64_t)corners) {
            int corner = (int)(number - walk->passed);
            return cluster_corner(walk->at, corner / each * triangles_per(walk->at->primitive),
                                  2 - corner % each);
        }
        walk->passed += (uint64_t)corners;
    }
}

size_t rst_scene_sample_vertices(const rst_scene *scene, rst_vec3 *points, size_t count) {
    const scene_layout *layout = rst_scene_layout(scene);
    uint64_t total = 0, passed = 0, next = 0;
    for (size_t i = 0; i < layout->instance_count; i++)
        total += corners_in(layout->instances[i].view);
    count = total < count ? (size_t)total : count;
    size_t taken = 0;
    for (const instance *placed = layout->instances; taken < count; placed++) {
        corner_walk walk = {placed->view->full.clusters, passed};
        passed += corners_in(placed->view);
        for (; taken < count && next < passed; next = ++taken * total / count)
            points[taken] = mat4_point(&placed->to_world,
                                       vec3_add(placed->mesh->center, corner_at(&walk, next)));
    }
    return count;
}
