// Following one point from the world to the window, as the pipeline does with every vertex, and
// the way back from a pixel to a ray.
#include "base/error.h"
#include "base/vector.h"
#include "camera/bend.h"
#include "camera/shot.h"
#include "camera/sphere.h"
#include "platform/float_state.h"

#include <rastrum/image.h>

#include <float.h>

static bool check_request(const rst_camera *camera, int width, int height, rst_error *error) {
    if (width < 1 || height < 1 || width > RST_MAX_IMAGE_SIZE || height > RST_MAX_IMAGE_SIZE)
        return rst_fail(error, RST_ERROR_ARGUMENT,
                        "a viewport must be from 1 to %d pixels a side, not %dx%d",
                        RST_MAX_IMAGE_SIZE, width, height);
    return rst_camera_check(camera, error);
}

bool rst_camera_get_matrices(const rst_camera *camera, const rst_scene *scene, int width,
                             int height, rst_camera_matrices *matrices, rst_error *error) {
    STANDARD_FLOATS;
    if (!check_request(camera, width, height, error))
        return false;
    rst_rect viewport = {0, 0, width, height};
    if (!camera_is_planar(camera)) {
        sphere_lens lens = rst_sphere_lens(camera, scene, viewport);
        *matrices = rst_cube_face_matrices(&lens, 0);
        return true;
    }
    shot_list list;
    if (!rst_plan_shots(camera, scene, viewport, &list, error))
        return false;
    *matrices = list.shots[0].matrices;
    return true;
}

static unsigned outcode(rst_vec4 clip) {
    return (clip.x < -clip.w ? RST_CLIP_LEFT : 0) | (clip.x > clip.w ? RST_CLIP_RIGHT : 0) |
           (clip.y < -clip.w ? RST_CLIP_BOTTOM : 0) | (clip.y > clip.w ? RST_CLIP_TOP : 0) |
           (clip.z < -clip.w ? RST_CLIP_NEAR : 0) | (clip.z > clip.w ? RST_CLIP_FAR : 0);
}

static rst_trace trace_planar(const rst_camera_matrices *matrices, rst_rect viewport,
                              rst_vec3 point) {
    rst_trace t = {.matrices = *matrices, .viewport = viewport, .picture_count = 1};
    t.eye = mat4_point(&matrices->view, point);
    t.clip = rst_mat4_apply(matrices->projection, (rst_vec4){t.eye.x, t.eye.y, t.eye.z, 1});
    t.clipped_by = outcode(t.clip);
    t.ndc = vec3(t.clip.x / t.clip.w, t.clip.y / t.clip.w, t.clip.z / t.clip.w);
    t.window = vec3(viewport.x + (1 + t.ndc.x) / 2 * viewport.width,
                    viewport.y + (1 - t.ndc.y) / 2 * viewport.height, (1 + t.ndc.z) / 2);
    return t;
}

static rst_trace trace_sphere(const sphere_lens *lens, rst_rect viewport, rst_vec3 point) {
    rst_vec3 direction = mat4_point(&lens->view, point);
    rst_camera_matrices face = rst_cube_face_matrices(lens, rst_cube_face(direction));
    rst_trace t = trace_planar(&face, viewport, point);
    rst_vec3 seen = rst_sphere_project(lens, direction);
    t.window = vec3(seen.x, seen.y, t.window.z);
    // The sides of the picture clip, and those of the face never do.
    t.clipped_by |= outcode((rst_vec4){2 * (seen.x - lens->center_x) / viewport.width,
                                       2 * (lens->center_y - seen.y) / viewport.height, 0, 1});
    if (seen.z > lens->rim_angle)
        t.clipped_by |= RST_CLIP_RIM;
    return t;
}

// The window's depth is the straight camera's, since a bend leaves distances along the axis alone.
static rst_trace trace_half(const rst_camera *camera, const rst_scene *scene, const shot *taken,
                            rst_bend_kind half, rst_vec3 point) {
    rst_trace straight = trace_planar(&taken->matrices, taken->viewport, point);
    leg_chain chain = rst_plan_legs(camera, scene, &taken->matrices, taken->viewport.height, half);
    const leg *holder = chain.legs;
    while (holder + 1 < chain.legs + chain.count && -straight.eye.z > holder->depths.far_plane)
        holder++;
    rst_trace t = trace_planar(&holder->matrices, taken->viewport, point);
    t.window.z = straight.window.z;
    if (rst_camera_is_split(camera) && half_at(taken->viewport, t.window.x) != half)
        t.clipped_by |= half == RST_BEND_LEFT ? RST_CLIP_RIGHT : RST_CLIP_LEFT;
    return t;
}

// Where both halves see the point, or neither does, the left one answers.
static rst_trace trace_shot(const rst_camera *camera, const rst_scene *scene, const shot *taken,
                            rst_vec3 point) {
    if (!rst_camera_is_bent(camera))
        return trace_planar(&taken->matrices, taken->viewport, point);
    rst_trace left = trace_half(camera, scene, taken, RST_BEND_LEFT, point);
    rst_trace right = trace_half(camera, scene, taken, RST_BEND_RIGHT, point);
    return left.clipped_by && !right.clipped_by ? right : left;
}

bool rst_camera_trace(const rst_camera *camera, const rst_scene *scene, int width, int height,
                      int picture, rst_vec3 point, rst_trace *trace, rst_error *error) {
    STANDARD_FLOATS;
    if (!check_request(camera, width, height, error))
        return false;
    if (!vec3_is_finite(point))
        return rst_fail(error, RST_ERROR_ARGUMENT, "the point to trace must be finite");
    rst_rect viewport = {0, 0, width, height};
    shot_list list = {.count = 1};
    if (camera_is_planar(camera) && !rst_plan_shots(camera, scene, viewport, &list, error))
        return false;
    if (picture < 0 || picture >= list.count)
        return rst_fail(error, RST_ERROR_ARGUMENT, "the camera takes pictures 0 to %d, not %d",
                        list.count - 1, picture);
    if (camera_is_planar(camera)) {
        *trace = trace_shot(camera, scene, &list.shots[picture], point);
        trace->picture_count = list.count;
    } else {
        sphere_lens lens = rst_sphere_lens(camera, scene, viewport);
        *trace = trace_sphere(&lens, viewport, point);
    }
    return true;
}

// Row `row` of the matrix less `ndc` times its last row: the plane of the points that land on
// that normalised device coordinate.
static rst_vec4 plane_at(const rst_mat4 *projection, int row, double ndc) {
    const double *a = projection->m[row], *w = projection->m[3];
    return (rst_vec4){a[0] - ndc * w[0], a[1] - ndc * w[1], a[2] - ndc * w[2], a[3] - ndc * w[3]};
}

static rst_vec3 normal_of(rst_vec4 plane) {
    return vec3(plane.x, plane.y, plane.z);
}

// In eye coordinates, a pixel's ray is where the planes of its column and of its row meet. It
// starts on a third plane: that of the eye, where w is 0, or else the near plane.
static rst_ray planar_ray(const shot *taken, double x, double y) {
    const rst_mat4 *projection = &taken->matrices.projection;
    rst_rect v = taken->viewport;
    rst_vec4 column = plane_at(projection, 0, 2 * (x - v.x) / v.width - 1);
    rst_vec4 row = plane_at(projection, 1, 1 - 2 * (y - v.y) / v.height);
    rst_vec4 start = plane_at(projection, 3, 0);
    if (vec3_is_zero(normal_of(start)))
        start = plane_at(projection, 2, -1);

    // Cramer's rule gives the point on all three.
    rst_vec3 a = normal_of(column), b = normal_of(row), c = normal_of(start);
    rst_vec3 along = vec3_cross(a, b);
    double determinant = vec3_dot(along, c);
    rst_vec3 sum =
        vec3_add(vec3_scale(vec3_cross(b, c), column.w),
                 vec3_add(vec3_scale(vec3_cross(c, a), row.w), vec3_scale(along, start.w)));
    return (rst_ray){vec3_scale(sum, -1 / determinant), vec3_scale(along, 1 / determinant)};
}

static rst_ray to_world(rst_ray ray, const rst_mat4 *view) {
    rst_mat4 pose = rst_mat4_identity();
    rst_mat4_invert(*view, &pose);
    return (rst_ray){mat4_point(&pose, ray.origin),
                     vec3_normalize(mat4_direction(&pose, ray.direction))};
}

bool rst_camera_get_ray(const rst_camera *camera, const rst_scene *scene, int width, int height,
                        double x, double y, rst_ray *ray, rst_error *error) {
    STANDARD_FLOATS;
    if (!check_request(camera, width, height, error))
        return false;
    if (!isfinite(x) || !isfinite(y))
        return rst_fail(error, RST_ERROR_ARGUMENT, "window coordinates must be finite");
    rst_rect viewport = {0, 0, width, height};
    if (!camera_is_planar(camera)) {
        sphere_lens lens = rst_sphere_lens(camera, scene, viewport);
        *ray = to_world((rst_ray){.direction = rst_sphere_direction(&lens, x, y)}, &lens.view);
        return true;
    }
    shot_list list;
    if (!rst_plan_shots(camera, scene, viewport, &list, error))
        return false;
    // A single picture has rays beyond its edges too, for a pointer that is dragged out of it.
    const shot *taken = list.count == 1 ? &list.shots[0] : rst_shot_at(&list, x, y);
    *ray = taken ? to_world(planar_ray(taken, x, y), &taken->matrices.view) : (rst_ray){0};
    return true;
}

int rst_camera_get_bent_ray(const rst_camera *camera, const rst_scene *scene, int width, int height,
                            double x, double y, rst_ray *legs, int capacity, rst_error *error) {
    STANDARD_FLOATS;
    rst_ray ray;
    shot_list list;
    if (!rst_camera_get_ray(camera, scene, width, height, x, y, &ray, error))
        return 0;
    if (capacity > 0)
        legs[0] = ray;
    if (!rst_camera_is_bent(camera) || vec3_is_zero(ray.direction))
        return 1;
    if (!rst_plan_shots(camera, scene, (rst_rect){0, 0, width, height}, &list, error))
        return 0;
    const shot *taken = list.count == 1 ? &list.shots[0] : rst_shot_at(&list, x, y);
    // The ray bends whether or not there is anything to see, so no plane may cut a leg off.
    rst_camera endless = *camera;
    endless.near_plane = FLT_TRUE_MIN / 2.0;
    endless.far_plane = 2.0 * FLT_MAX;
    leg_chain chain = rst_plan_legs(&endless, scene, &taken->matrices, taken->viewport.height,
                                    half_at(taken->viewport, x));
    for (int i = 1; i < chain.count && i < capacity; i++) {
        const leg *next = &chain.legs[i];
        ray = planar_ray(&(shot){.matrices = next->matrices, .viewport = taken->viewport}, x, y);
        double gap = next->depths.near_plane + ray.origin.z;
        ray.origin = vec3_add(ray.origin, vec3_scale(ray.direction, gap / -ray.direction.z));
        legs[i] = to_world(ray, &next->matrices.view);
    }
    return chain.count;
}
