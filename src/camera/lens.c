// The projection matrix. Every planar camera is a window in the picture plane and two clipping
// planes; the matrix maps the volume between them to the cube from -1 to 1.
#include "camera/lens.h"

#include "base/exact_math.h"
#include "base/vector.h"
#include "platform/float_state.h"

#define DEFAULT_FISHEYE_FOV 180.0

bool rst_window_is_set(const rst_window *window) {
    return window->left != 0 || window->right != 0 || window->bottom != 0 || window->top != 0;
}

double rst_camera_fov(const rst_camera *camera) {
    STANDARD_FLOATS;
    if (camera->fov != 0)
        return camera->fov;
    return camera->projection == RST_PROJECTION_FISHEYE ? DEFAULT_FISHEYE_FOV : RST_DEFAULT_FOV;
}

double rst_fov_from_focal_length(double focal_length, double sensor_height) {
    STANDARD_FLOATS;
    return 2 * rst_atan2(sensor_height / 2, focal_length);
}

void rst_camera_set_intrinsics(rst_camera *camera, rst_intrinsics intrinsics) {
    STANDARD_FLOATS;
    double width = intrinsics.width / intrinsics.fx, height = intrinsics.height / intrinsics.fy;
    // How far the picture's middle lies to the right of the principal point, and above it.
    double right = ((intrinsics.width - 1) / 2.0 - intrinsics.cx) / intrinsics.fx;
    double above = (intrinsics.cy - (intrinsics.height - 1) / 2.0) / intrinsics.fy;
    camera->projection = RST_PROJECTION_PERSPECTIVE;
    camera->projection_matrix = (rst_mat4){0};
    camera->window = (rst_window){0};
    camera->fov = rst_fov_from_focal_length(1, height);
    camera->aspect = width / height;
    camera->shift_x = right / height;
    camera->shift_y = above / height;
}

double rst_window_aspect(const rst_camera *camera) {
    const rst_window *w = &camera->window;
    return rst_window_is_set(w) ? fabs((w->right - w->left) / (w->top - w->bottom))
                                : camera->aspect;
}

double rst_camera_height(const rst_camera *camera) {
    STANDARD_FLOATS;
    if (camera->height != 0)
        return camera->height;
    double distance = vec3_length(vec3_sub(camera->target, camera->eye));
    return 2 * rst_tan(rst_camera_fov(camera) / 2) * (distance > 0 ? distance : 1);
}

static rst_window own_window(const rst_camera *camera, double aspect) {
    bool perspective = camera->projection == RST_PROJECTION_PERSPECTIVE;
    const rst_window *w = &camera->window;
    if (rst_window_is_set(w)) {
        double at = perspective && camera->near_plane != 0 ? camera->near_plane : 1;
        return (rst_window){w->left / at, w->right / at, w->bottom / at, w->top / at};
    }
    double top = perspective ? rst_tan(rst_camera_fov(camera) / 2) : rst_camera_height(camera) / 2;
    double right = top * (camera->aspect != 0 ? camera->aspect : aspect);
    return (rst_window){-right, right, -top, top};
}

// Scales the interval from `low` to `high` about its middle.
static void scale_interval(double *low, double *high, double factor) {
    double growth = (*high - *low) * (factor - 1) / 2;
    *low -= growth;
    *high += growth;
}

rst_window rst_camera_window(const rst_camera *camera, const placement *place, double aspect) {
    rst_window w = own_window(camera, aspect);
    double height = fabs(w.top - w.bottom);
    double x = camera->shift_x * height + place->slope_x;
    double y = camera->shift_y * height + place->slope_y;
    w = (rst_window){w.left + x, w.right + x, w.bottom + y, w.top + y};

    double own_aspect = rst_window_aspect(camera);
    if (own_aspect == 0 || (camera->fit != RST_FIT_WHOLE && camera->fit != RST_FIT_FILL))
        return w;
    // Either side can be changed to match the viewport: one would grow, the other shrink.
    if ((aspect > own_aspect) == (camera->fit == RST_FIT_WHOLE))
        scale_interval(&w.left, &w.right, aspect / own_aspect);
    else
        scale_interval(&w.bottom, &w.top, own_aspect / aspect);
    return w;
}

rst_mat4 rst_perspective_matrix(rst_window window, depth_range depths) {
    double width = window.right - window.left, height = window.top - window.bottom;
    double n = depths.near_plane, f = depths.far_plane;
    double stretch = isinf(f) ? 1 : f / (f - n);
    return (rst_mat4){{{2 / width, 0, (window.right + window.left) / width, 0},
                       {0, 2 / height, (window.top + window.bottom) / height, 0},
                       {0, 0, 1 - 2 * stretch, -2 * n * stretch},
                       {0, 0, -1, 0}}};
}

// glOrtho.
static rst_mat4 orthographic_matrix(rst_window window, depth_range depths) {
    double width = window.right - window.left, height = window.top - window.bottom;
    double depth = depths.far_plane - depths.near_plane;
    return (rst_mat4){{{2 / width, 0, 0, -(window.right + window.left) / width},
                       {0, 2 / height, 0, -(window.top + window.bottom) / height},
                       {0, 0, -2 / depth, -(depths.far_plane + depths.near_plane) / depth},
                       {0, 0, 0, 1}}};
}

rst_vec3 rst_oblique_shear(const rst_camera *camera) {
    rst_vec3 receding = vec3(rst_cos(camera->oblique_angle), rst_sin(camera->oblique_angle), 0);
    return vec3_scale(receding, camera->oblique_scale);
}

// Shears space sideways with depth, and leaves the plane of the target as it is.
static rst_mat4 oblique_matrix(const rst_camera *camera, double target_distance) {
    rst_vec3 shear = rst_oblique_shear(camera);
    return (rst_mat4){{{1, 0, -shear.x, -shear.x * target_distance},
                       {0, 1, -shear.y, -shear.y * target_distance},
                       {0, 0, 1, 0},
                       {0, 0, 0, 1}}};
}

rst_mat4 rst_projection_matrix(const rst_camera *camera, const placement *place, double aspect,
                               depth_range depths) {
    if (rst_matrix_is_set(&camera->projection_matrix))
        return camera->projection_matrix;
    rst_window window = rst_camera_window(camera, place, aspect);
    if (camera->projection == RST_PROJECTION_PERSPECTIVE)
        return rst_perspective_matrix(window, depths);
    return rst_mat4_multiply(orthographic_matrix(window, depths),
                             oblique_matrix(camera, place->distance));
}
