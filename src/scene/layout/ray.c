// Casting a ray. The trees that culling uses serve here too, first that over the instances and then
// each mesh's, so that only a few hundred triangles are tried however large the scene is.
#include "base/vector.h"
#include "mesh/mesh.h"
#include "platform/float_state.h"
#include "scene/material/material.h"
#include "scene/scene.h"

// The points origin + distance * direction. An affine transform keeps those distances.
typedef struct ray {
    rst_vec3 origin, direction;
    rst_vec3 inverse; // of each component of the direction; infinite where that is 0
} ray;

// The nearest triangle so far.
typedef struct crossing {
    double distance;
    const instance *instance; // NULL while there is none
    const cluster *cluster;
    uint32_t index;
    rst_vec3 normal;
    bool unseen; // the back of a one-sided face
} crossing;

static ray make_ray(rst_vec3 origin, rst_vec3 direction) {
    return (ray){origin, direction, vec3(1 / direction.x, 1 / direction.y, 1 / direction.z)};
}

// Narrows `span` to the distances at which the ray is between two parallel planes, given relative
// to its origin. A ray within one of the planes gives NaN, which narrows nothing.
static inline void clip_to_slab(double low, double high, double inverse, double span[2]) {
    double enter = (inverse < 0 ? high : low) * inverse;
    double leave = (inverse < 0 ? low : high) * inverse;
    span[0] = enter > span[0] ? enter : span[0];
    span[1] = leave < span[1] ? leave : span[1];
}

// Where the ray enters a box, or INFINITY.
static inline double entry_into(const ray *line, rst_box box) {
    const double rounding = 1 - 1e-9;
    rst_vec3 low = vec3_sub(box.min, line->origin), high = vec3_sub(box.max, line->origin);
    double span[2] = {0, INFINITY};
    clip_to_slab(low.x, high.x, line->inverse.x, span);
    clip_to_slab(low.y, high.y, line->inverse.y, span);
    clip_to_slab(low.z, high.z, line->inverse.z, span);
    return span[0] * rounding <= span[1] ? span[0] * rounding : INFINITY;
}

// Whether a line through the origin passes all three edges on the same side. The two triangles at
// an edge get exactly opposite values for it, so no ray slips between them.
static bool passes_within(rst_vec3 direction, rst_vec3 a, rst_vec3 b, rst_vec3 c) {
    double ab = vec3_dot(direction, vec3_cross(a, b));
    double bc = vec3_dot(direction, vec3_cross(b, c));
    double ca = vec3_dot(direction, vec3_cross(c, a));
    return (ab >= 0 && bc >= 0 && ca >= 0) || (ab <= 0 && bc <= 0 && ca <= 0);
}

// Equal distances go to the higher layer, and then to the triangle that was given last, as equal
// depths do in a picture. Of two faces back to back, the one that is drawn from this side wins.
static bool is_nearer(const crossing *a, const crossing *b) {
    if (b->instance && a->unseen != b->unseen &&
        fabs(a->distance - b->distance) <= 1e-10 * a->distance)
        return b->unseen;
    if (a->distance != b->distance || !b->instance)
        return a->distance <= b->distance;
    if (a->cluster->layer != b->cluster->layer)
        return a->cluster->layer > b->cluster->layer;
    return a->instance != b->instance ? a->instance > b->instance : a->index > b->index;
}

// Triangles are tried in the world, where mirrored and flattened instances are nothing special.
static void cross_cluster(const ray *line, const instance *placed, const cluster *group,
                          crossing *nearest) {
    rst_vec3 center = vec3_sub(mat4_point(&placed->to_world, placed->mesh->center), line->origin);
    rst_vec3 vertices[CLUSTER_VERTICES];
    for (int i = 0; i < group->vertex_count; i++)
        vertices[i] = vec3_add(center, mat4_direction(&placed->to_world, cluster_vertex(group, i)));
    for (int i = 0; i < group->count; i++) {
        rst_vec3 a = vertices[group->corners[0][i]], b = vertices[group->corners[1][i]],
                 c = vertices[group->corners[2][i]];
        if (!passes_within(line->direction, a, b, c))
            continue;
        rst_vec3 normal = vec3_cross(vec3_sub(b, a), vec3_sub(c, a));
        double along = vec3_dot(normal, line->direction);
        crossing found = {vec3_dot(normal, a) / along,
                          placed,
                          group,
                          group->order[i],
                          normal,
                          group->one_sided &&
                              (along > 0) != (rst_mat4_determinant(&placed->to_world) < 0)};
        if (found.distance >= 0 && isfinite(found.distance) && is_nearer(&found, nearest))
            *nearest = found;
    }
}

typedef struct ray_search {
    const scene_layout *layout;
    ray line, in_tree; // the second is relative to the tree over the instances
    crossing nearest;

    const instance *placed; // being searched
    ray in_mesh;
    bool flattened; // so that its boxes are of no use
} ray_search;

static double entry_in_mesh(const void *context, rst_box box) {
    const ray_search *search = context;
    return search->flattened ? 0 : entry_into(&search->in_mesh, box);
}

static void visit_cluster(void *context, uint32_t index) {
    ray_search *search = context;
    const cluster *group = &search->placed->view->full.clusters[index];
    if (group->primitive == RST_TRIANGLES)
        cross_cluster(&search->line, search->placed, group, &search->nearest);
}

static double entry_in_scene(const void *context, rst_box box) {
    return entry_into(&((const ray_search *)context)->in_tree, box);
}

static void visit_instance(void *context, uint32_t index) {
    ray_search *search = context;
    const instance *placed = search->placed = &search->layout->instances[index];
    rst_mat4 to_mesh = rst_mat4_identity();
    search->flattened = !rst_mat4_invert(placed->to_world, &to_mesh);
    search->in_mesh =
        make_ray(vec3_sub(mat4_point(&to_mesh, search->line.origin), placed->mesh->center),
                 mat4_direction(&to_mesh, search->line.direction));
    if (placed->view->counts[RST_TRIANGLES])
        rst_tree_search(
            placed->view->full.nodes,
            &(tree_search){entry_in_mesh, visit_cluster, search, &search->nearest.distance});
}

static rst_hit describe(const ray *line, const crossing *found) {
    const instance *placed = found->instance;
    const rst_mesh *mesh = placed->mesh;
    const rst_material *material = placed->material ? placed->material : found->cluster->material;
    uint32_t part = rst_mesh_part_of(mesh, RST_TRIANGLES, found->index);
    double toward_viewer = vec3_dot(found->normal, line->direction) > 0 ? -1 : 1;
    return (rst_hit){
        .node = placed->node,
        .material = material,
        .part_name = mesh->part_names[part],
        .material_name = material ? material->params.name : "",
        .part = mesh->first_part + part,
        .primitive = RST_TRIANGLES,
        .index = found->index,
        .position = vec3_add(line->origin, vec3_scale(line->direction, found->distance)),
        .normal = vec3_scale(vec3_normalize(found->normal), toward_viewer),
        .distance = found->distance,
        .back_face = (toward_viewer < 0) != (rst_mat4_determinant(&placed->to_world) < 0),
    };
}

bool rst_scene_cast_ray(const rst_scene *scene, rst_vec3 origin, rst_vec3 direction,
                        double max_distance, rst_hit *hit) {
    STANDARD_FLOATS;
    const scene_layout *layout = rst_scene_layout(scene);
    ray line = make_ray(origin, vec3_normalize(direction));
    ray_search search = {.layout = layout,
                         .line = line,
                         .in_tree = make_ray(vec3_sub(origin, layout->tree_origin), line.direction),
                         .nearest.distance = max_distance};
    if (layout->tree && vec3_is_finite(origin) && vec3_is_finite(direction) &&
        !vec3_is_zero(direction))
        rst_tree_search(layout->tree, &(tree_search){entry_in_scene, visit_instance, &search,
                                                     &search.nearest.distance});
    if (hit)
        *hit = search.nearest.instance ? describe(&line, &search.nearest) : (rst_hit){0};
    return search.nearest.instance != NULL;
}
