// From a camera back to options. The lens is always spelled out, since a scene file may carry
// another; fields that the projection does not read are left out, since they would contradict it.
#include "options/camera/camera_print.h"

#include "base/number.h"
#include "base/vector.h"
#include "options/text.h"
#include "options/values.h"

#include <string.h>

typedef struct line {
    char *text;
    size_t size;
} line;

static void append(line *out, const char *before, const char *word) {
    append_text(out->text, out->size, "%s%s", before, word);
}

static void put_numbers(line *out, option_id id, const double *numbers, int count) {
    append(out, out->text[0] ? " --" : "--", option_table[id].name);
    for (int i = 0; i < count; i++)
        append(out, i == 0 ? " " : ",",
               isinf(numbers[i]) ? "inf" : rst_format_number(numbers[i]).text);
}

static void put_choice(line *out, option_id id, int choice) {
    put_numbers(out, id, NULL, 0);
    append(out, " ", option_choice_word(id, choice).text);
}

static void put_vector(line *out, option_id id, rst_vec3 v) {
    put_numbers(out, id, (const double[]){v.x, v.y, v.z}, 3);
}

// These write nothing for a value of all zeros, and return whether they wrote.
static bool put_if_set(line *out, option_id id, const double *numbers, int count) {
    for (int i = 0; i < count; i++) {
        if (numbers[i] != 0) {
            put_numbers(out, id, numbers, count);
            return true;
        }
    }
    return false;
}

static bool put_matrix_if_set(line *out, option_id id, const rst_mat4 *matrix) {
    double numbers[16];
    memcpy(numbers, matrix->m, sizeof numbers);
    return put_if_set(out, id, numbers, 16);
}

static void put_plane(line *out, option_id id, double distance) {
    if (distance != 0)
        put_numbers(out, id, &(const double){distance == RST_PLANE_AT_EYE ? 0 : distance}, 1);
}

static void put_sheet(line *out, const rst_camera *camera) {
    put_numbers(out, OPT_SHEET, NULL, 0);
    for (int i = 0; i < camera->sheet_count; i++)
        append(out, i == 0 ? " " : ",", rst_view_name(camera->sheet[i]));
    if (!put_if_set(out, OPT_ORTHO, &camera->height, 1))
        put_numbers(out, OPT_FOV, &(const double){camera->fov != 0 ? camera->fov : RST_DEFAULT_FOV},
                    1);
}

static void put_placement(line *out, const rst_camera *camera) {
    if (put_matrix_if_set(out, OPT_VIEW_MATRIX, &camera->view_matrix))
        return;
    put_vector(out, OPT_EYE, camera->eye);
    put_vector(out, OPT_TARGET, camera->target);
    if (!vec3_is_zero(camera->view_up))
        put_vector(out, OPT_VIEW_UP, camera->view_up);
    put_if_set(out, OPT_ROLL, &camera->roll, 1);
    if (camera->projection == RST_PROJECTION_PERSPECTIVE &&
        camera->picture_plane != RST_PLANE_FACING)
        put_choice(out, OPT_VIEW,
                   camera->picture_plane == RST_PLANE_AXIAL ? RST_VIEW_ONE_POINT
                                                            : RST_VIEW_TWO_POINT);
}

static void put_planar_lens(line *out, const rst_camera *camera) {
    bool parallel = camera->projection == RST_PROJECTION_ORTHOGRAPHIC;
    const rst_window *w = &camera->window;
    if (!put_if_set(out, parallel ? OPT_BOX : OPT_FRUSTUM,
                    (const double[]){w->left, w->right, w->bottom, w->top}, 4)) {
        double size = parallel ? rst_camera_height(camera) : rst_camera_fov(camera);
        put_numbers(out, parallel ? OPT_ORTHO : OPT_FOV, &size, 1);
        put_if_set(out, OPT_ASPECT, &camera->aspect, 1);
    }
    if (parallel && camera->oblique_scale != 0)
        put_numbers(out, OPT_OBLIQUE,
                    (const double[]){camera->oblique_angle, camera->oblique_scale}, 2);
    put_if_set(out, OPT_SHIFT, (const double[]){camera->shift_x, camera->shift_y}, 2);
}

static void put_lens(line *out, const rst_camera *camera) {
    if (put_matrix_if_set(out, OPT_PROJECTION_MATRIX, &camera->projection_matrix))
        return;
    if (camera->projection == RST_PROJECTION_PANORAMA)
        put_numbers(out, OPT_PANORAMA, NULL, 0);
    else if (camera->projection == RST_PROJECTION_FISHEYE)
        put_numbers(out, OPT_FISHEYE, &(const double){rst_camera_fov(camera)}, 1);
    else
        put_planar_lens(out, camera);
    if (camera->fit != RST_FIT_STRETCH && camera->projection != RST_PROJECTION_PANORAMA)
        put_choice(out, OPT_FIT, (int)camera->fit);
    put_plane(out, OPT_NEAR, camera->near_plane);
    put_plane(out, OPT_FAR, camera->far_plane);
}

void camera_format(const rst_camera *camera, char *text, size_t size) {
    line out = {text, size};
    text[0] = '\0';
    if (camera->sheet_count > 0)
        put_sheet(&out, camera);
    else
        put_placement(&out, camera);
    if (!vec3_is_zero(camera->up))
        put_vector(&out, OPT_UP, camera->up);
    if (camera->sheet_count == 0)
        put_lens(&out, camera);
    for (const rst_bend *b = camera->bends; b < camera->bends + RST_MAX_BENDS; b++)
        if (b->distance != 0)
            put_numbers(&out, (option_id)(OPT_BEND + b->kind),
                        (const double[]){b->distance, b->x, b->y, b->z},
                        b->kind == RST_BEND_BIRDS_EYE ? 1 : 4);
    if (camera->stereo != RST_STEREO_NONE) {
        put_choice(&out, OPT_STEREO, (int)camera->stereo);
        put_if_set(&out, OPT_EYE_SEPARATION, &camera->eye_separation, 1);
        put_if_set(&out, OPT_CONVERGENCE, &camera->convergence, 1);
    }
}
