// The support function of a scene. A few of its values fit a camera to the model itself, where a
// box or a sphere around it would leave much of the picture empty. Boxes only serve to skip the
// meshes and clusters that cannot beat the best vertex so far.
#include "camera/reach.h"

#include "base/vector.h"
#include "mesh/mesh.h"
#include "scene/layout/layout.h"

static double box_reach(rst_vec3 center, rst_vec3 extent, rst_vec3 direction) {
    rst_vec3 size = vec3(fabs(direction.x), fabs(direction.y), fabs(direction.z));
    return vec3_dot(center, direction) + vec3_dot(extent, size);
}

static double cluster_limit(const cluster_bounds *b, size_t i, rst_vec3 direction) {
    return box_reach(vec3(b->center[0][i], b->center[1][i], b->center[2][i]),
                     vec3(b->extent[0][i], b->extent[1][i], b->extent[2][i]), direction);
}

static double cluster_reach(const cluster *c, rst_vec3 direction, double best) {
    for (int i = 0; i < c->vertex_count; i++) {
        rst_vec3 vertex = vec3(c->position[0][i], c->position[1][i], c->position[2][i]);
        double reach = vec3_dot(vertex, direction);
        best = reach > best ? reach : best;
    }
    return best;
}

// From the mesh's centre. The most promising cluster goes first, so that few others are opened.
static double mesh_reach(const rst_mesh *mesh, rst_vec3 direction) {
    size_t first = 0;
    double highest_limit = -INFINITY;
    for (size_t i = 0; i < mesh->cluster_count; i++) {
        double limit = cluster_limit(&mesh->bounds, i, direction);
        if (limit > highest_limit) {
            highest_limit = limit;
            first = i;
        }
    }
    double best = cluster_reach(&mesh->clusters[first], direction, -INFINITY);
    for (size_t i = 0; i < mesh->cluster_count; i++)
        if (cluster_limit(&mesh->bounds, i, direction) > best)
            best = cluster_reach(&mesh->clusters[i], direction, best);
    return best;
}

// dot(direction, M v) is dot(transpose(M) direction, v).
static rst_vec3 into_mesh(const rst_mat4 *to_world, rst_vec3 direction) {
    return vec3(vec3_dot(mat4_column(to_world, 0), direction),
                vec3_dot(mat4_column(to_world, 1), direction),
                vec3_dot(mat4_column(to_world, 2), direction));
}

double rst_scene_reach(const rst_scene *scene, rst_vec3 origin, rst_vec3 direction) {
    const scene_layout *layout = rst_scene_layout(scene);
    double best = -INFINITY;
    for (size_t i = 0; i < layout->instance_count; i++) {
        const instance *placed = &layout->instances[i];
        const rst_mesh *mesh = placed->mesh;
        if (mesh->cluster_count == 0)
            continue;
        rst_vec3 local = into_mesh(&placed->to_world, direction);
        rst_vec3 center = mat4_point(&placed->to_world, mesh->center);
        double offset = vec3_dot(vec3_sub(center, origin), direction);
        rst_vec3 middle = box_center(mesh->box), extent = vec3_sub(mesh->box.max, middle);
        if (offset + box_reach(vec3_sub(middle, mesh->center), extent, local) > best)
            best = fmax(best, offset + mesh_reach(mesh, local));
    }
    return isfinite(best) ? best : 0;
}
