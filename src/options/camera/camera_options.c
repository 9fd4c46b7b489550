// The options fill in a camera's fields. Where they do not say where it stands, it frames the
// scene.
#include "options/camera/camera_options.h"

#include "base/vector.h"
#include "camera/subject.h"

#include <rastrum/scene.h>

#include <string.h>

#define FILM_HEIGHT 24.0
#define DEFAULT_OBLIQUE_SCALE 0.5

static rst_mat4 option_matrix(const option_set *options, option_id id) {
    rst_mat4 matrix;
    option_value value = option_get(options, id);
    memcpy(matrix.m, value.numbers, sizeof matrix.m);
    return matrix;
}

static void choose_projection(rst_camera *camera, rst_projection projection, double fov) {
    camera->projection = projection;
    camera->fov = fov;
    camera->height = 0;
    camera->window = (rst_window){0};
    camera->projection_matrix = (rst_mat4){0};
}

static void apply_intrinsics(rst_camera *camera, const option_value *value, int width, int height) {
    const double *n = value->numbers;
    bool sized = value->count > 4;
    rst_camera_set_intrinsics(camera,
                              (rst_intrinsics){n[0], n[1], n[2], n[3], sized ? (int)n[4] : width,
                                               sized ? (int)n[5] : height});
}

// To the library a distance of 0 means "fitted".
static double plane_distance(double distance) {
    return distance == 0 ? RST_PLANE_AT_EYE : distance;
}

// The options that choose a kind of projection.
static void apply_projection(rst_camera *camera, option_id id, const option_value *value) {
    const double *n = value->numbers;
    switch (id) {
    case OPT_FOV:
        choose_projection(camera, RST_PROJECTION_PERSPECTIVE, n[0]);
        break;
    case OPT_FOCAL_LENGTH:
        choose_projection(camera, RST_PROJECTION_PERSPECTIVE,
                          rst_fov_from_focal_length(n[0], value->count > 1 ? n[1] : FILM_HEIGHT));
        break;
    case OPT_ORTHO:
        choose_projection(camera, RST_PROJECTION_ORTHOGRAPHIC, 0);
        camera->height = n[0];
        break;
    case OPT_FRUSTUM:
    case OPT_BOX:
        choose_projection(
            camera, id == OPT_BOX ? RST_PROJECTION_ORTHOGRAPHIC : RST_PROJECTION_PERSPECTIVE, 0);
        camera->window = (rst_window){n[0], n[1], n[2], n[3]};
        break;
    case OPT_OBLIQUE:
        camera->projection = RST_PROJECTION_ORTHOGRAPHIC;
        camera->oblique_angle = n[0];
        if (value->count > 1 || camera->oblique_scale == 0)
            camera->oblique_scale = value->count > 1 ? n[1] : DEFAULT_OBLIQUE_SCALE;
        break;
    case OPT_FISHEYE:
        choose_projection(camera, RST_PROJECTION_FISHEYE, n[0]);
        break;
    case OPT_PANORAMA:
        if (value->choice)
            choose_projection(camera, RST_PROJECTION_PANORAMA, 0);
        break;
    default:
        break;
    }
}

// The options that stand for one field each.
static void apply_field(rst_camera *camera, option_id id, const option_value *value) {
    const double *n = value->numbers;
    switch (id) {
    case OPT_ROLL:
        camera->roll = n[0];
        break;
    case OPT_PROJECTION_MATRIX:
        memcpy(camera->projection_matrix.m, n, sizeof camera->projection_matrix.m);
        break;
    case OPT_NEAR:
        camera->near_plane = plane_distance(n[0]);
        break;
    case OPT_FAR:
        camera->far_plane = plane_distance(n[0]);
        break;
    case OPT_SHIFT:
        camera->shift_x = n[0];
        camera->shift_y = n[1];
        break;
    case OPT_ASPECT:
        camera->aspect = n[0];
        break;
    case OPT_FIT:
        camera->fit = (rst_fit)value->choice;
        break;
    case OPT_STEREO:
        camera->stereo = (rst_stereo)value->choice;
        break;
    case OPT_EYE_SEPARATION:
        camera->eye_separation = n[0];
        break;
    case OPT_CONVERGENCE:
        camera->convergence = n[0];
        break;
    default:
        break;
    }
}

// Bends that are given take the place of all the camera's own.
static void apply_bends(rst_camera *camera, const option_set *options) {
    rst_bend bends[RST_MAX_BENDS] = {0};
    int count = 0;
    for (size_t i = 0; i < options->count && count < RST_MAX_BENDS; i++) {
        option_id id = options->settings[i].id;
        const double *n = options->settings[i].value.numbers;
        if (id >= OPT_BEND && id <= OPT_BEND_RIGHT)
            bends[count++] = (rst_bend){(float)n[0], (float)n[1], (float)n[2], (float)n[3],
                                        (rst_bend_kind)(id - OPT_BEND)};
    }
    if (option_given(options, OPT_BIRDS_EYE) && count < RST_MAX_BENDS)
        bends[count++] =
            (rst_bend){(float)option_number(options, OPT_BIRDS_EYE), .kind = RST_BEND_BIRDS_EYE};
    if (count > 0)
        memcpy(camera->bends, bends, sizeof bends);
}

void camera_apply_lens(rst_camera *camera, const option_set *options, int width, int height) {
    for (size_t i = 0; i < options->count; i++) {
        const option_setting *setting = &options->settings[i];
        if (setting->id == OPT_INTRINSICS)
            apply_intrinsics(camera, &setting->value, width, height);
        apply_projection(camera, setting->id, &setting->value);
        apply_field(camera, setting->id, &setting->value);
    }
    apply_bends(camera, options);
}

static rst_vec3 scene_center(const rst_scene *scene) {
    rst_box bounds = rst_subject_bounds(scene);
    return box_is_empty(bounds) ? vec3(0, 0, 0) : box_center(bounds);
}

// Returns false where the options leave it to the framing how far away the camera stands.
static bool apply_placement(rst_camera *camera, const option_set *options) {
    option_value orbit = option_get(options, OPT_ORBIT), pose = option_get(options, OPT_POSE);
    if (option_given(options, OPT_ORBIT)) {
        const double *n = orbit.numbers;
        rst_camera_set_orbit(camera, n[0], n[1], orbit.count > 2 ? n[2] : 1);
        return orbit.count > 2;
    }
    if (option_given(options, OPT_POSE)) {
        const double *n = pose.numbers;
        camera->eye = vec3(n[0], n[1], n[2]); // so that the target is as far off as the scene
        rst_camera_set_pose(camera, (rst_pose){camera->eye, n[3], n[4], n[5]});
        return true;
    }
    camera->eye = option_vec3(options, OPT_EYE);
    camera->view_up = option_vec3(options, OPT_VIEW_UP);
    camera->view_matrix = option_matrix(options, OPT_VIEW_MATRIX);
    return option_given(options, OPT_EYE) || option_given(options, OPT_VIEW_MATRIX) ||
           option_given(options, OPT_PATH) || option_flag(options, OPT_FLIGHT);
}

// A 2D window and an oblique drawing start from the front view.
static rst_view chosen_view(const option_set *options) {
    if (!option_given(options, OPT_VIEW) &&
        (option_given(options, OPT_BOX) || option_given(options, OPT_OBLIQUE)))
        return RST_VIEW_FRONT;
    return (rst_view)option_choice(options, OPT_VIEW);
}

static rst_picture_plane picture_plane_of(rst_view view) {
    if (view == RST_VIEW_ONE_POINT)
        return RST_PLANE_AXIAL;
    return view == RST_VIEW_TWO_POINT ? RST_PLANE_UPRIGHT : RST_PLANE_FACING;
}

// The view gives a direction and a projection, the options amend the lens, and only then is it
// known how far away the camera must stand.
static void frame_scene(rst_camera *camera, const option_set *options, const rst_scene *scene,
                        const rst_box *also, int width, int height) {
    rst_framing_params framing = {.also = also,
                                  .view = chosen_view(options),
                                  .keep_direction = option_given(options, OPT_ORBIT),
                                  .keep_target = option_given(options, OPT_TARGET) ||
                                                 option_given(options, OPT_BOX),
                                  .corner = option_vec3(options, OPT_CORNER),
                                  .width = width,
                                  .height = height};
    if (framing.view == RST_VIEW_INSIDE) { // where it stands does not depend on the lens
        camera_apply_lens(camera, options, width, height);
        rst_camera_frame(camera, scene, &framing);
        return;
    }
    rst_camera_frame(camera, scene, &framing);
    camera_apply_lens(camera, options, width, height);
    framing.keep_direction = true;
    framing.keep_height = option_given(options, OPT_ORTHO);
    framing.turntable = option_flag(options, OPT_TURNTABLE);
    rst_camera_frame(camera, scene, &framing);
}

rst_camera camera_from_options(const option_set *options, const rst_scene *scene, int width,
                               int height) {
    return camera_holding(options, scene, NULL, width, height);
}

rst_camera camera_holding(const option_set *options, const rst_scene *scene, const rst_box *also,
                          int width, int height) {
    rst_camera camera = {.picture_plane = picture_plane_of(chosen_view(options))};
    // An `up` left at its default lets the camera look straight along it.
    if (option_given(options, OPT_UP))
        camera.up = option_vec3(options, OPT_UP);
    // The sides of a --box are measured from the world's origin, unless the camera is aimed.
    if (option_given(options, OPT_TARGET))
        camera.target = option_vec3(options, OPT_TARGET);
    else if (!option_given(options, OPT_BOX) || option_given(options, OPT_EYE))
        camera.target = scene_center(scene);

    option_value sheet = option_get(options, OPT_SHEET);
    for (; camera.sheet_count < sheet.count; camera.sheet_count++)
        camera.sheet[camera.sheet_count] = (rst_view)sheet.numbers[camera.sheet_count];

    if (camera.sheet_count > 0 || apply_placement(&camera, options))
        camera_apply_lens(&camera, options, width, height);
    else
        frame_scene(&camera, options, scene, also, width, height);
    return camera;
}
