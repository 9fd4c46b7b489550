#include "viewer/navigation/lens.h"

#include "base/exact_math.h"
#include "base/memory.h"
#include "viewer/navigation/moves.h"
#include "viewer/navigation/space.h"

#include <string.h>

enum { CLIPPING_STEPS = 64 }; // along the scene's diagonal

// Drops what describes the lens in other terms than an angle or a height.
static void make_plain(rst_camera *camera) {
    double window_height = fabs(camera->window.top - camera->window.bottom);
    if (window_height && camera->projection == RST_PROJECTION_ORTHOGRAPHIC)
        camera->height = window_height;
    else if (window_height)
        camera->fov = 2 * rst_atan2(window_height / 2, camera->near_plane ? camera->near_plane : 1);
    camera->window = (rst_window){0};
    camera->sheet_count = 0;
    memset(&camera->projection_matrix, 0, sizeof camera->projection_matrix);
}

void lens_step_projection(rst_camera *camera, const rst_scene *scene, int step,
                          double *perspective_fov) {
    make_plain(camera);
    if (camera->projection <= RST_PROJECTION_ORTHOGRAPHIC)
        *perspective_fov = camera->fov;
    bool was_parallel = camera->projection == RST_PROJECTION_ORTHOGRAPHIC;
    double perspective_height = rst_camera_height(
        &(rst_camera){.eye = camera->eye, .target = camera->target, .fov = *perspective_fov});
    double height = was_parallel ? rst_camera_height(camera) : perspective_height;

    *camera =
        (rst_camera){.eye = camera->eye,
                     .target = camera->target,
                     .up = camera->up,
                     .view_up = camera->view_up,
                     .roll = camera->roll,
                     .fov = *perspective_fov,
                     .projection = cycled(camera->projection, step, RST_PROJECTION_PANORAMA + 1)};
    if (was_parallel) // stands where a perspective shows as much
        camera_zoom(camera, camera->target, height / perspective_height);
    if (camera->projection == RST_PROJECTION_ORTHOGRAPHIC) {
        camera->height = height;
        // In a room, fitted planes would show the outside of the wall behind the eye.
        if (scene_surrounds(scene, camera->eye))
            camera->near_plane = RST_PLANE_AT_EYE;
    } else if (camera->projection != RST_PROJECTION_PERSPECTIVE) {
        camera->fov = 0;
    }
}

bool lens_takes_one_picture(const rst_camera *camera) {
    return camera->projection <= RST_PROJECTION_ORTHOGRAPHIC && camera->sheet_count == 0 &&
           camera->stereo == RST_STEREO_NONE && !lens_is_bent(camera);
}

bool lens_is_bent(const rst_camera *camera) {
    for (int i = 0; i < RST_MAX_BENDS; i++)
        if (camera->bends[i].distance != 0)
            return true;
    return false;
}

// The view rises from a third of the way to the scene's far end.
void lens_toggle_birds_eye(rst_camera *camera, const rst_scene *scene) {
    bool was_bent = lens_is_bent(camera);
    double reach = scene_span(scene, camera->eye, line_of_sight(camera)).high;
    memset(camera->bends, 0, sizeof camera->bends);
    if (!was_bent && reach > 0 && lens_allows_stereo(camera)) {
        make_plain(camera);
        camera->bends[0] = (rst_bend){.kind = RST_BEND_BIRDS_EYE};
        camera->bends[0].distance = (float)rounded_point(vec3(reach / 3, 0, 0), 1000 * reach).x;
    }
}

bool lens_allows_stereo(const rst_camera *camera) {
    return camera->projection == RST_PROJECTION_PERSPECTIVE && camera->sheet_count == 0;
}

void lens_step_stereo(rst_camera *camera, int step) {
    if (!lens_allows_stereo(camera))
        return;
    make_plain(camera);
    int stereo = camera->stereo > RST_STEREO_ANAGLYPH ? RST_STEREO_NONE : (int)camera->stereo;
    camera->stereo = cycled(stereo, step, RST_STEREO_ANAGLYPH + 1);
}

double lens_fov(const rst_camera *camera) {
    rst_camera plain = *camera;
    make_plain(&plain);
    return plain.projection == RST_PROJECTION_PANORAMA ? 180 : rst_camera_fov(&plain);
}

void lens_step_fov(rst_camera *camera, int step) {
    make_plain(camera);
    if (camera->projection == RST_PROJECTION_ORTHOGRAPHIC) {
        camera->height = camera_picture_height(camera) * pow(1.1, step);
    } else if (camera->projection != RST_PROJECTION_PANORAMA) {
        double fov = lens_fov(camera);
        double degrees = fov + step > 10 ? 5 : 1;
        double widest = camera->projection == RST_PROJECTION_FISHEYE ? 360 : 170;
        camera->fov = fmin(fmax((round(fov / degrees) + step) * degrees, 1), widest);
    }
}

// The distances along the line of sight at which the camera may see the scene.
static span visible_depths(const rst_camera *camera, const rst_scene *scene) {
    span depths = scene_span(scene, camera->eye, line_of_sight(camera));
    if (camera->projection != RST_PROJECTION_ORTHOGRAPHIC)
        depths.low = fmax(depths.low, 0);
    return depths;
}

// Where the planes are now, with a fitted one at its end of the scene.
static span present_planes(const rst_camera *camera, span depths) {
    return (span){camera->near_plane ? camera->near_plane : depths.low,
                  camera->far_plane ? fmin(camera->far_plane, depths.high) : depths.high};
}

static double stepped_plane(double plane, double distance) {
    return rounded_point(vec3(plane + distance, 0, 0), 1000 * fabs(distance)).x;
}

void lens_step_near(rst_camera *camera, const rst_scene *scene, int step) {
    make_plain(camera);
    double stride = scene_size(scene) / CLIPPING_STEPS;
    span depths = visible_depths(camera, scene), planes = present_planes(camera, depths);
    double near_plane = stepped_plane(planes.low, step * stride);
    if (near_plane < depths.low + stride / 2)
        camera->near_plane = 0;
    else if (near_plane < planes.high - stride / 2)
        camera->near_plane = near_plane;
}

void lens_step_far(rst_camera *camera, const rst_scene *scene, int step) {
    make_plain(camera);
    double stride = scene_size(scene) / CLIPPING_STEPS;
    span depths = visible_depths(camera, scene), planes = present_planes(camera, depths);
    double far_plane = stepped_plane(planes.high, step * stride);
    if (far_plane > depths.high - stride / 2)
        camera->far_plane = 0;
    else if (far_plane > planes.low + stride / 2)
        camera->far_plane = far_plane;
}

void lens_fit_planes(rst_camera *camera) {
    if (camera->near_plane || camera->far_plane)
        make_plain(camera);
    camera->near_plane = camera->far_plane = 0;
}

static const struct {
    rst_vec3 direction;
    const char *name;
} up_axes[] = {
    {{0, 1, 0}, "+Y"},  {{0, 0, 1}, "+Z"},  {{1, 0, 0}, "+X"},
    {{0, -1, 0}, "-Y"}, {{0, 0, -1}, "-Z"}, {{-1, 0, 0}, "-X"},
};

static int nearest_axis(rst_vec3 up) {
    int nearest = 0;
    for (int i = 1; i < (int)COUNT_OF(up_axes); i++)
        if (vec3_dot(up, up_axes[i].direction) > vec3_dot(up, up_axes[nearest].direction))
            nearest = i;
    return nearest;
}

rst_vec3 next_up_axis(rst_vec3 up, int step) {
    return up_axes[cycled(nearest_axis(up), step, COUNT_OF(up_axes))].direction;
}

const char *up_axis_name(rst_vec3 up) {
    return up_axes[nearest_axis(up)].name;
}
