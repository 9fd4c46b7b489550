// Other ways to say where a camera is. Each comes down to an eye, a target and an up direction.
#include "base/exact_math.h"
#include "base/vector.h"
#include "camera/placement.h"
#include "platform/float_state.h"

// Gives the camera these angles, and returns the unit vector from its target to its eye.
static rst_vec3 orient(rst_camera *camera, double yaw, double pitch) {
    axes world = rst_world_axes(camera);
    double sin_yaw = rst_sin(yaw), cos_yaw = rst_cos(yaw);
    double sin_pitch = rst_sin(pitch), cos_pitch = rst_cos(pitch);
    // The world's up serves as the picture's until the camera tips over the pole.
    rst_vec3 up = vec3(sin_yaw * sin_pitch, cos_pitch, cos_yaw * sin_pitch);
    camera->view_up = cos_pitch > 1e-3 ? vec3(0, 0, 0) : rst_axes_combine(&world, up);
    camera->view_matrix = (rst_mat4){0};
    return rst_axes_combine(&world, vec3(sin_yaw * cos_pitch, -sin_pitch, cos_yaw * cos_pitch));
}

void rst_camera_set_pose(rst_camera *camera, rst_pose pose) {
    STANDARD_FLOATS;
    double distance = vec3_length(vec3_sub(camera->target, camera->eye));
    rst_vec3 back = orient(camera, pose.yaw, pose.pitch);
    camera->eye = pose.position;
    camera->target = vec3_sub(pose.position, vec3_scale(back, distance > 0 ? distance : 1));
    camera->roll = pose.roll;
}

void rst_camera_set_orbit(rst_camera *camera, double azimuth, double elevation, double distance) {
    STANDARD_FLOATS;
    rst_vec3 back = orient(camera, azimuth, -elevation);
    camera->eye = vec3_add(camera->target, vec3_scale(back, distance));
}

rst_pose rst_camera_get_pose(const rst_camera *camera) {
    STANDARD_FLOATS;
    rst_camera facing = rst_camera_as_look_at(camera);
    facing.picture_plane = RST_PLANE_FACING;
    double roll = facing.roll;
    facing.roll = 0;
    axes world = rst_world_axes(camera), own = rst_camera_axes(&facing);

    // Straight up or down, yaw and roll turn about the same axis, and yaw takes all of the turn.
    rst_vec3 level = vec3_cross(world.up, own.back);
    rst_vec3 right = rst_are_parallel(world.up, own.back) ? own.right : vec3_normalize(level);
    if (!vec3_is_zero(facing.view_up))
        roll += rst_atan2(-vec3_dot(own.up, right), vec3_dot(own.right, right));
    return (rst_pose){.position = facing.eye,
                      .yaw = rst_atan2(-vec3_dot(right, world.back), vec3_dot(right, world.right)),
                      .pitch = rst_atan2(-vec3_dot(own.back, world.up), vec3_length(level)),
                      .roll = roll};
}

static void scale_lengths(rst_camera *camera, double scale) {
    bool perspective = camera->projection == RST_PROJECTION_PERSPECTIVE;
    // A frustum's window at distance 1 is a set of angles, which no scale changes.
    if (!perspective || camera->near_plane != 0) {
        const rst_window *w = &camera->window;
        camera->window =
            (rst_window){w->left * scale, w->right * scale, w->bottom * scale, w->top * scale};
    }
    camera->projection_matrix = rst_mat4_multiply(
        camera->projection_matrix, rst_mat4_scaling(vec3(1 / scale, 1 / scale, 1 / scale)));
    camera->height *= scale;
    camera->near_plane *= scale;
    camera->far_plane *= scale;
    camera->convergence *= scale;
    camera->eye_separation *= scale;
    for (rst_bend *b = camera->bends; b < camera->bends + RST_MAX_BENDS; b++)
        b->distance = (float)(b->distance * scale);
}

static void carry_bends(rst_camera *camera, const rst_mat4 *transform) {
    for (rst_bend *b = camera->bends; b < camera->bends + RST_MAX_BENDS; b++) {
        rst_vec3 source = mat4_point(transform, vec3(b->x, b->y, b->z));
        if (b->distance != 0 && b->kind != RST_BEND_BIRDS_EYE)
            *b =
                (rst_bend){b->distance, (float)source.x, (float)source.y, (float)source.z, b->kind};
    }
}

rst_camera rst_camera_transform(const rst_camera *camera, rst_mat4 transform) {
    STANDARD_FLOATS;
    rst_camera moved = *camera;
    carry_bends(&moved, &transform);
    rst_mat4 inverse;
    if (rst_matrix_is_set(&camera->view_matrix) && rst_mat4_invert(transform, &inverse)) {
        moved.view_matrix = rst_mat4_multiply(camera->view_matrix, inverse);
        return moved;
    }
    moved.eye = mat4_point(&transform, camera->eye);
    moved.target = mat4_point(&transform, camera->target);
    moved.view_up = mat4_direction(&transform, camera->view_up);

    // A transform that tilts the camera tilts the picture's up away from the world's.
    rst_vec3 sight = vec3_sub(camera->target, camera->eye);
    rst_vec3 world_up = rst_world_axes(camera).up, up = mat4_direction(&transform, world_up);
    bool tilted = !rst_are_parallel(up, world_up) || vec3_dot(up, world_up) < 0;
    if (vec3_is_zero(camera->view_up) && (tilted || rst_are_parallel(sight, world_up))) {
        rst_camera unrolled = *camera;
        unrolled.roll = 0;
        moved.view_up = mat4_direction(&transform, rst_camera_axes(&unrolled).up);
    }
    if (!vec3_is_zero(sight))
        scale_lengths(&moved, vec3_length(mat4_direction(&transform, sight)) / vec3_length(sight));
    return moved;
}

rst_camera rst_camera_turn(const rst_camera *camera, double degrees) {
    STANDARD_FLOATS;
    rst_camera turned = rst_camera_as_look_at(camera);
    if (degrees == 0)
        return turned;
    rst_vec3 up = rst_world_axes(camera).up, arm = vec3_sub(turned.eye, turned.target);
    if (vec3_is_zero(turned.view_up) && rst_are_parallel(arm, up)) {
        turned.view_up = rst_camera_axes(&turned).up;
        turned.roll = 0;
    }
    rst_mat4 rotation = rst_mat4_rotation(up, degrees);
    turned.eye = vec3_add(turned.target, mat4_direction(&rotation, arm));
    turned.view_up = mat4_direction(&rotation, turned.view_up);
    rst_mat4 about_target = rst_mat4_multiply(
        rst_mat4_translation(turned.target),
        rst_mat4_multiply(rotation, rst_mat4_translation(vec3_scale(turned.target, -1))));
    carry_bends(&turned, &about_target);
    return turned;
}
