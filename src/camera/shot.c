// From window to viewport: sharing a picture among the eyes of a stereo pair or the views of a
// sheet, and giving each share its matrices.
#include "camera/shot.h"

#include "base/error.h"
#include "base/vector.h"
#include "camera/lens.h"

// The stereographer's rule of thumb for a comfortable depth.
#define SEPARATION_SHARE (1.0 / 30)

static int at_least_one(int pixels) {
    return pixels > 1 ? pixels : 1;
}

// The largest rectangle of the window's shape in the middle of the cell.
static rst_rect letterbox(const rst_camera *camera, rst_rect cell) {
    double aspect = rst_window_aspect(camera);
    if (camera->fit != RST_FIT_LETTERBOX || aspect == 0 || rect_is_empty(cell))
        return cell;
    int width = at_least_one((int)fmin(cell.height * aspect + 0.5, cell.width));
    int height = at_least_one((int)fmin(cell.width / aspect + 0.5, cell.height));
    return (rst_rect){cell.x + (cell.width - width) / 2, cell.y + (cell.height - height) / 2, width,
                      height};
}

// Moves the eye to one side (-1 is left), and shears its view back so that the plane at the
// convergence distance stays where it was. Turning the eyes inward would add vertical parallax.
static void offset_eye(const rst_camera *camera, const placement *place, int side,
                       rst_camera_matrices *matrices) {
    double convergence = camera->convergence != 0 ? camera->convergence : place->distance;
    double separation =
        camera->eye_separation != 0 ? camera->eye_separation : convergence * SEPARATION_SHARE;
    double offset = side * separation / 2;
    rst_mat4 shear = rst_mat4_identity();
    shear.m[0][2] = -offset / convergence;
    matrices->view.m[0][3] -= offset;
    matrices->projection = rst_mat4_multiply(matrices->projection, shear);
}

static void add_shot(shot_list *list, const rst_camera *camera, const rst_scene *scene,
                     rst_rect cell, int side) {
    shot *added = &list->shots[list->count++];
    added->cell = cell;
    added->viewport = letterbox(camera, cell);
    placement place = rst_camera_placement(camera, scene);
    double aspect = (double)at_least_one(cell.width) / at_least_one(cell.height);
    depth_range depths = rst_camera_depth_range(camera, &place, scene);
    added->matrices.view = place.view;
    added->matrices.projection = rst_projection_matrix(camera, &place, aspect, depths);
    if (side != 0)
        offset_eye(camera, &place, side, &added->matrices);
}

// Cell `index` of `count`, in a grid that is as nearly square as can be. The cells of a short
// last row widen to fill it.
static rst_rect grid_cell(rst_rect whole, int index, int count) {
    int columns = 1;
    while (columns * columns < count)
        columns++;
    int rows = (count + columns - 1) / columns, row = index / columns, column = index % columns;
    if (row == rows - 1)
        columns = count - row * columns;
    int left = whole.width * column / columns, right = whole.width * (column + 1) / columns;
    int top = whole.height * row / rows, bottom = whole.height * (row + 1) / rows;
    return (rst_rect){whole.x + left, whole.y + top, right - left, bottom - top};
}

// Each view frames the scene by itself. The parallel ones then all take the smallest scale, so
// that a length can be carried from one to the next.
static void add_sheet(shot_list *list, const rst_camera *camera, const rst_scene *scene,
                      rst_rect viewport) {
    int count = camera->sheet_count;
    rst_camera views[RST_MAX_SHEET_VIEWS];
    double units_per_pixel = 0;
    for (int i = 0; i < count; i++) {
        rst_rect cell = grid_cell(viewport, i, count);
        int width = at_least_one(cell.width), height = at_least_one(cell.height);
        views[i] = (rst_camera){.up = camera->up, .fov = camera->fov};
        rst_camera_frame(
            &views[i], scene,
            rst_framing_params(.view = camera->sheet[i], .width = width, .height = height));
        units_per_pixel = fmax(units_per_pixel, views[i].height / height);
    }
    if (camera->height != 0)
        units_per_pixel = camera->height / at_least_one(grid_cell(viewport, 0, count).height);
    for (int i = 0; i < count; i++) {
        rst_rect cell = grid_cell(viewport, i, count);
        views[i].height = units_per_pixel * at_least_one(cell.height);
        add_shot(list, &views[i], scene, cell, 0);
    }
}

static void add_eyes(shot_list *list, const rst_camera *camera, const rst_scene *scene,
                     rst_rect viewport) {
    bool apart = camera->stereo == RST_STEREO_SIDE_BY_SIDE;
    if (camera->stereo != RST_STEREO_RIGHT)
        add_shot(list, camera, scene, apart ? grid_cell(viewport, 0, 2) : viewport, -1);
    if (camera->stereo != RST_STEREO_LEFT)
        add_shot(list, camera, scene, apart ? grid_cell(viewport, 1, 2) : viewport, 1);
}

bool rst_plan_shots(const rst_camera *camera, const rst_scene *scene, rst_rect viewport,
                    shot_list *list, rst_error *error) {
    list->count = 0;
    if (camera->sheet_count > 0)
        add_sheet(list, camera, scene, viewport);
    else if (camera->stereo != RST_STEREO_NONE)
        add_eyes(list, camera, scene, viewport);
    else
        add_shot(list, camera, scene, viewport, 0);

    for (int i = 0; i < list->count; i++) {
        rst_mat4 inverse;
        if (!rst_mat4_invert(list->shots[i].matrices.projection, &inverse))
            return rst_fail(error, RST_ERROR_ARGUMENT,
                            "the camera's view volume is too thin to compute with");
    }
    return true;
}

const shot *rst_shot_at(const shot_list *list, double x, double y) {
    for (int i = 0; i < list->count; i++)
        if (rect_holds(list->shots[i].viewport, x, y))
            return &list->shots[i];
    return NULL;
}
