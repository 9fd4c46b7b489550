// Finding what is wrong with a camera, and saying so in the words of its fields.
#include "base/error.h"
#include "base/memory.h"
#include "base/reserved.h"
#include "base/vector.h"
#include "camera/bend.h"
#include "platform/float_state.h"

#define refuse(error, ...) rst_fail(error, RST_ERROR_ARGUMENT, __VA_ARGS__)

// Far beyond any scene, and small enough that squares and products stay finite.
#define LARGEST_NUMBER 1e30

static bool in_range(double value) {
    return fabs(value) <= LARGEST_NUMBER;
}

static double vector_size(rst_vec3 v) {
    return fabs(v.x) + fabs(v.y) + fabs(v.z);
}

static bool check_numbers(const rst_camera *c, rst_error *error) {
    const rst_window *w = &c->window;
    const struct {
        const char *name;
        double value;
        bool may_be_negative;
    } fields[] = {
        {"up", vector_size(c->up), true},
        {"view up", vector_size(c->view_up), true},
        {"roll", c->roll, true},
        {"fov", c->fov, false},
        {"height", c->height, false},
        {"aspect ratio", c->aspect, false},
        {"window", fabs(w->left) + fabs(w->right) + fabs(w->bottom) + fabs(w->top), true},
        {"shift", fabs(c->shift_x) + fabs(c->shift_y), true},
        {"oblique angle", c->oblique_angle, true},
        {"oblique scale", c->oblique_scale, false},
        {"near plane", c->near_plane, true},
        {"far plane", c->far_plane == INFINITY ? 0 : c->far_plane, true},
        {"convergence", c->convergence, false},
        {"eye separation", c->eye_separation, true},
        {"eye", vector_size(c->eye), true},
        {"target", vector_size(c->target), true},
    };
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        if (!in_range(fields[i].value))
            return refuse(error, "the camera's %s must be finite and within %g", fields[i].name,
                          LARGEST_NUMBER);
        if (fields[i].value < 0 && !fields[i].may_be_negative)
            return refuse(error, "the camera's %s must be above 0, not %g", fields[i].name,
                          fields[i].value);
    }
    return true;
}

static bool check_choices(const rst_camera *camera, rst_error *error) {
    if ((unsigned)camera->projection > RST_PROJECTION_PANORAMA ||
        (unsigned)camera->fit > RST_FIT_LETTERBOX ||
        (unsigned)camera->picture_plane > RST_PLANE_AXIAL ||
        (unsigned)camera->stereo > RST_STEREO_RIGHT)
        return refuse(error, "the camera has an unknown projection, fit, picture plane or stereo");
    if (camera->sheet_count < 0 || camera->sheet_count > RST_MAX_SHEET_VIEWS)
        return refuse(error, "a sheet holds up to %d views, not %d", RST_MAX_SHEET_VIEWS,
                      camera->sheet_count);
    for (int i = 0; i < camera->sheet_count; i++)
        if (!rst_view_name(camera->sheet[i]) || camera->sheet[i] == RST_VIEW_SHEET)
            return refuse(error, "view %d of the sheet must be a single named view", i + 1);

    bool planar = camera->projection <= RST_PROJECTION_ORTHOGRAPHIC;
    if (camera->stereo != RST_STEREO_NONE && (!planar || camera->sheet_count > 0))
        return refuse(error, "stereo cannot be combined with a fisheye, a panorama or a sheet");
    if (!planar && rst_matrix_is_set(&camera->projection_matrix))
        return refuse(error, "a fisheye or a panorama has no projection matrix");
    return true;
}

static bool check_matrix(const rst_mat4 *matrix, const char *name, rst_error *error) {
    rst_mat4 inverse;
    if (!rst_mat4_invert(*matrix, &inverse))
        return refuse(error, "the %s matrix has no inverse", name);
    return true;
}

static bool check_view_matrix(const rst_mat4 *view, rst_error *error) {
    const double *last = view->m[3];
    if (last[0] != 0 || last[1] != 0 || last[2] != 0 || last[3] != 1)
        return refuse(error,
                      "the view matrix's last row must be 0,0,0,1; was it given by columns?");
    return check_matrix(view, "view", error);
}

static bool check_placement(const rst_camera *camera, rst_error *error) {
    if (camera->sheet_count > 0)
        return true;
    if (rst_matrix_is_set(&camera->view_matrix))
        return check_view_matrix(&camera->view_matrix, error);
    rst_vec3 sight = vec3_sub(camera->target, camera->eye);
    if (!(vec3_length(sight) > 0))
        return refuse(error, "the eye is on the target, at %g,%g,%g: there is no way to look",
                      camera->eye.x, camera->eye.y, camera->eye.z);
    rst_vec3 up = vec3_is_zero(camera->view_up) ? camera->up : camera->view_up;
    if (!vec3_is_zero(up) && rst_are_parallel(up, sight))
        return refuse(error,
                      "up (%g,%g,%g) lies along the view from eye to target, so it cannot say "
                      "which way up the picture is",
                      up.x, up.y, up.z);
    return true;
}

static bool check_lens(const rst_camera *camera, rst_error *error) {
    if (camera->projection == RST_PROJECTION_FISHEYE && camera->fov > 360)
        return refuse(error, "a fisheye's fov can be up to 360 degrees, not %g", camera->fov);
    if (camera->projection <= RST_PROJECTION_ORTHOGRAPHIC && camera->fov >= 180)
        return refuse(error, "the fov must be below 180 degrees, not %g; a fisheye sees wider",
                      camera->fov);
    const rst_window *w = &camera->window;
    if (rst_window_is_set(w) && (w->left == w->right || w->bottom == w->top))
        return refuse(error, "the window from left %g to right %g and bottom %g to top %g is empty",
                      w->left, w->right, w->bottom, w->top);
    return true;
}

static bool check_planes(const rst_camera *camera, rst_error *error) {
    double near_plane = camera->near_plane, far_plane = camera->far_plane;
    if (camera->projection == RST_PROJECTION_ORTHOGRAPHIC) {
        if (isinf(far_plane))
            return refuse(error, "only a perspective can have an infinite far plane");
    } else if (near_plane != 0 && near_plane <= RST_PLANE_AT_EYE) {
        return refuse(error, "the near plane of a perspective must be above 0");
    } else if (far_plane != 0 && far_plane <= RST_PLANE_AT_EYE) {
        return refuse(error, "the far plane of a perspective must be above 0");
    }
    if (near_plane != 0 && far_plane != 0 && near_plane >= far_plane)
        return refuse(error, "the near plane (%g) must be closer than the far plane (%g)",
                      near_plane, far_plane);
    return true;
}

bool rst_camera_check(const rst_camera *camera, rst_error *error) {
    STANDARD_FLOATS;
    if (!camera)
        return refuse(error, "there is no camera");
    if (!CHECK_RESERVED(rst_camera, camera, error))
        return false;
    // The lens comes first, since framing through a bad one leaves the eye nowhere.
    bool lens_is_fine = rst_matrix_is_set(&camera->projection_matrix)
                            ? check_matrix(&camera->projection_matrix, "projection", error)
                            : check_lens(camera, error) && check_planes(camera, error);
    return lens_is_fine && check_numbers(camera, error) && check_choices(camera, error) &&
           check_placement(camera, error) && rst_check_bends(camera, error);
}
