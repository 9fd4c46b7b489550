// The viewing transformation. A camera's pose is a rotation, whose columns are its axes, and then
// a translation to the eye. The view matrix undoes both: the axes become its rows.
#include "camera/placement.h"

#include "base/exact_math.h"
#include "base/vector.h"

#include <rastrum/scene.h>

// The sine of an angle below which a cross product is mostly rounding error.
#define PARALLEL_SINE 1e-9

bool rst_matrix_is_set(const rst_mat4 *matrix) {
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++)
            if (matrix->m[row][column] != 0)
                return true;
    return false;
}

bool rst_are_parallel(rst_vec3 a, rst_vec3 b) {
    return !(vec3_length(vec3_cross(vec3_normalize(a), vec3_normalize(b))) > PARALLEL_SINE);
}

// The part of `v` at right angles to a unit vector, at unit length.
static rst_vec3 perpendicular_part(rst_vec3 v, rst_vec3 unit) {
    return vec3_normalize(vec3_sub(v, vec3_scale(unit, vec3_dot(v, unit))));
}

axes rst_world_axes(const rst_camera *camera) {
    rst_vec3 up = vec3_is_zero(camera->up) ? vec3(0, 1, 0) : vec3_normalize(camera->up);
    rst_vec3 across = rst_are_parallel(up, vec3(1, 0, 0)) ? vec3(0, -up.x, 0) : vec3(1, 0, 0);
    rst_vec3 right = perpendicular_part(across, up);
    return (axes){right, up, vec3_cross(right, up)};
}

rst_vec3 rst_axes_combine(const axes *frame, rst_vec3 amounts) {
    return vec3_add(vec3_add(vec3_scale(frame->right, amounts.x), vec3_scale(frame->up, amounts.y)),
                    vec3_scale(frame->back, amounts.z));
}

static axes look_along(rst_vec3 back, rst_vec3 up) {
    rst_vec3 right = vec3_normalize(vec3_cross(up, back));
    return (axes){right, vec3_cross(back, right), back};
}

static axes facing_axes(const rst_camera *camera, const axes *world) {
    rst_vec3 back = vec3_normalize(vec3_sub(camera->eye, camera->target));
    rst_vec3 up = vec3_is_zero(camera->view_up) ? world->up : vec3_normalize(camera->view_up);
    // Straight down or up, the picture lies as if the front view had been tipped there.
    if (rst_are_parallel(up, back))
        up = vec3_scale(world->back, vec3_dot(back, world->up) > 0 ? -1 : 1);
    return look_along(back, up);
}

// Of the world's six directions, the nearest to `v` that is at right angles to `other`.
static rst_vec3 nearest_axis(const axes *world, rst_vec3 v, rst_vec3 other) {
    const rst_vec3 candidates[] = {world->back, world->right, world->up};
    rst_vec3 nearest = world->up;
    double best = -1;
    for (int i = 0; i < 3; i++) {
        double cosine = vec3_dot(candidates[i], v);
        if (fabs(cosine) > best && fabs(vec3_dot(candidates[i], other)) < 0.5) {
            best = fabs(cosine);
            nearest = vec3_scale(candidates[i], cosine < 0 ? -1 : 1);
        }
    }
    return nearest;
}

static bool shifts_lens(const rst_camera *camera) {
    return camera->projection == RST_PROJECTION_PERSPECTIVE &&
           camera->picture_plane != RST_PLANE_FACING;
}

// Lines parallel to the picture plane stay parallel, so its stance decides which axes converge.
static axes picture_plane_axes(const rst_camera *camera) {
    axes world = rst_world_axes(camera), facing = facing_axes(camera, &world);
    if (!shifts_lens(camera) || rst_are_parallel(facing.back, world.up))
        return facing;
    if (camera->picture_plane == RST_PLANE_UPRIGHT)
        return look_along(perpendicular_part(facing.back, world.up), world.up);
    rst_vec3 back = nearest_axis(&world, facing.back, vec3(0, 0, 0));
    return look_along(back, nearest_axis(&world, facing.up, back));
}

axes rst_camera_axes(const rst_camera *camera) {
    axes level = picture_plane_axes(camera);
    double sine = rst_sin(camera->roll), cosine = rst_cos(camera->roll);
    return (axes){rst_axes_combine(&level, vec3(cosine, sine, 0)),
                  rst_axes_combine(&level, vec3(-sine, cosine, 0)), level.back};
}

rst_mat4 rst_view_matrix(const axes *a, rst_vec3 eye) {
    return (rst_mat4){{{a->right.x, a->right.y, a->right.z, -vec3_dot(a->right, eye)},
                       {a->up.x, a->up.y, a->up.z, -vec3_dot(a->up, eye)},
                       {a->back.x, a->back.y, a->back.z, -vec3_dot(a->back, eye)},
                       {0, 0, 0, 1}}};
}

// A bare matrix has no target, so the middle of the scene stands in.
static placement matrix_placement(const rst_mat4 *view, const rst_scene *scene) {
    rst_box bounds = scene ? rst_scene_bounds(scene) : box_empty();
    double distance = box_is_empty(bounds) ? 0 : vec3_length(mat4_point(view, box_center(bounds)));
    return (placement){.view = *view, .distance = distance > 0 ? distance : 1};
}

placement rst_camera_placement(const rst_camera *camera, const rst_scene *scene) {
    if (rst_matrix_is_set(&camera->view_matrix))
        return matrix_placement(&camera->view_matrix, scene);
    axes own = rst_camera_axes(camera);
    rst_vec3 sight = vec3_sub(camera->target, camera->eye);
    placement place = {.view = rst_view_matrix(&own, camera->eye),
                       .distance = -vec3_dot(sight, own.back)};
    if (shifts_lens(camera)) {
        place.slope_x = vec3_dot(sight, own.right) / place.distance;
        place.slope_y = vec3_dot(sight, own.up) / place.distance;
    }
    return place;
}

rst_camera rst_camera_as_look_at(const rst_camera *camera) {
    rst_camera plain = *camera;
    rst_mat4 pose;
    if (rst_matrix_is_set(&camera->view_matrix) && rst_mat4_invert(camera->view_matrix, &pose)) {
        plain.eye = mat4_point(&pose, vec3(0, 0, 0));
        plain.target = mat4_point(&pose, vec3(0, 0, -1));
        plain.view_up = mat4_direction(&pose, vec3(0, 1, 0));
        plain.roll = 0;
    }
    plain.view_matrix = (rst_mat4){0};
    return plain;
}
