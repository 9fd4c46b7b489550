#include "viewer/navigation/moves.h"

#include "base/exact_math.h"
#include "viewer/navigation/space.h"

// Short of the poles, eye, target and up are enough to describe the camera.
static const double steepest_pitch = 89.5;

void camera_take_in_hand(rst_camera *camera) {
    camera->sheet_count = 0;
    if (camera->view_matrix.m[3][3] != 0)
        rst_camera_set_pose(camera, rst_camera_get_pose(camera));
}

camera_axes camera_get_axes(const rst_camera *camera) {
    rst_camera level = *camera;
    rst_pose pose = rst_camera_get_pose(camera);
    rst_camera_set_pose(&level, (rst_pose){.yaw = pose.yaw});
    rst_vec3 right = vec3_normalize(vec3_cross(line_of_sight(&level), world_up(camera)));
    rst_vec3 forward = line_of_sight(camera);
    return (camera_axes){right, vec3_cross(right, forward), forward};
}

double camera_picture_height(const rst_camera *camera) {
    if (camera->projection == RST_PROJECTION_ORTHOGRAPHIC) {
        double window_height = fabs(camera->window.top - camera->window.bottom);
        return window_height ? window_height : rst_camera_height(camera);
    }
    // A fisheye has no picture plane, but its middle is much like a wide lens's.
    double fov = camera->projection == RST_PROJECTION_PERSPECTIVE ? rst_camera_fov(camera) : 90;
    return 2 * target_distance(camera) * rst_tan(fov / 2);
}

void camera_look(rst_camera *camera, double left, double upward) {
    // A picture plane that is square to an axis would jump from one axis to the next, and an
    // upright one cannot show what lies straight above.
    if (camera->picture_plane == RST_PLANE_AXIAL)
        camera->picture_plane = RST_PLANE_FACING;
    double limit = camera->picture_plane == RST_PLANE_UPRIGHT ? 60 : steepest_pitch;

    rst_pose pose = rst_camera_get_pose(camera);
    pose.yaw += left;
    pose.pitch = fmin(fmax(pose.pitch + upward, -limit), limit);
    rst_camera_set_pose(camera, pose);
}

void camera_orbit(rst_camera *camera, double left, double upward) {
    rst_vec3 pivot = camera->target;
    camera_look(camera, left, upward);
    camera->eye = vec3_add(camera->eye, vec3_sub(pivot, camera->target));
    camera->target = pivot;
}

void camera_shift(rst_camera *camera, rst_vec3 offset) {
    camera->eye = vec3_add(camera->eye, offset);
    camera->target = vec3_add(camera->target, offset);
}

void camera_zoom(rst_camera *camera, rst_vec3 anchor, double factor) {
    camera->eye = vec3_mix(anchor, camera->eye, factor);
    camera->target = vec3_mix(anchor, camera->target, factor);
    if (camera->projection != RST_PROJECTION_ORTHOGRAPHIC)
        return;
    rst_window box = camera->window;
    camera->window =
        (rst_window){box.left * factor, box.right * factor, box.bottom * factor, box.top * factor};
    camera->height *= factor;
}

void camera_set_distance(rst_camera *camera, double distance) {
    camera->target = vec3_add(camera->eye, vec3_scale(line_of_sight(camera), distance));
}

void camera_fit_box(rst_camera *camera, rst_box box, double aspect) {
    const double margin = 1.15;
    camera_axes axes = camera_get_axes(camera);
    bool parallel = camera->projection == RST_PROJECTION_ORTHOGRAPHIC;
    double slope = camera_picture_height(camera) / target_distance(camera) / 2;
    double half_height = 0, distance = 0;
    for (int corner = 0; corner < 8; corner++) {
        rst_vec3 way = vec3_sub(box_corner(box, corner), box_center(box));
        double half =
            margin * fmax(fabs(vec3_dot(way, axes.up)), fabs(vec3_dot(way, axes.right)) / aspect);
        half_height = fmax(half_height, half);
        distance = fmax(distance, half / slope - vec3_dot(way, axes.forward));
    }
    camera_shift(camera, vec3_sub(box_center(box), camera->target));
    if (half_height > 0)
        camera_zoom(camera, camera->target,
                    (parallel ? half_height / slope : distance) / target_distance(camera));
}

void camera_pivot_within(rst_camera *camera, rst_box box) {
    rst_vec3 sight = line_of_sight(camera);
    rst_vec3 low = vec3_sub(box.min, camera->eye), high = vec3_sub(box.max, camera->eye);
    const double sides[3][3] = {
        {low.x, high.x, sight.x}, {low.y, high.y, sight.y}, {low.z, high.z, sight.z}};
    span inside = {0, INFINITY};
    for (int axis = 0; axis < 3; axis++) {
        double first = sides[axis][0] / sides[axis][2], second = sides[axis][1] / sides[axis][2];
        inside =
            (span){fmax(inside.low, fmin(first, second)), fmin(inside.high, fmax(first, second))};
    }
    double distance = target_distance(camera), slack = box_size(box) / 50;
    if (camera->projection == RST_PROJECTION_PERSPECTIVE &&
        camera->picture_plane == RST_PLANE_FACING && !box_is_empty(box) && inside.low > 0 &&
        inside.low <= inside.high &&
        (distance < inside.low - slack || distance > inside.high + slack))
        camera_set_distance(camera, (inside.low + inside.high) / 2);
}

rst_camera camera_of_node(const rst_node *node, const rst_camera *present) {
    rst_camera camera = *present;
    rst_node_world_camera(node, &camera);
    if (!vec3_is_zero(camera.view_up))
        camera.up = present->up;
    return camera;
}

// Sizes change by equal ratios, which looks like a steady speed.
static double size_between(double from, double to, double share) {
    return from > 0 && to > 0 ? from * pow(to / from, share) : to;
}

rst_camera camera_between(const rst_camera *from, const rst_camera *to, double share) {
    rst_pose first = rst_camera_get_pose(from), last = rst_camera_get_pose(to);
    rst_camera camera = *to;
    camera_set_distance(&camera, size_between(target_distance(from), target_distance(to), share));
    rst_camera_set_pose(&camera,
                        (rst_pose){.yaw = first.yaw + share * remainder(last.yaw - first.yaw, 360),
                                   .pitch = first.pitch + share * (last.pitch - first.pitch),
                                   .roll = first.roll + share * (last.roll - first.roll)});
    camera_shift(&camera, vec3_sub(vec3_mix(from->target, to->target, share), camera.target));
    camera.height = size_between(camera_picture_height(from), to->height, share);
    return camera;
}

rst_vec3 rounded_point(rst_vec3 position, double distance) {
    // Dividing by an exact power of ten gives the double that the short decimal reads back as.
    double power = pow(10, fmax(5 - floor(log10(distance)), 0));
    return vec3(round(position.x * power) / power + 0, round(position.y * power) / power + 0,
                round(position.z * power) / power + 0);
}
