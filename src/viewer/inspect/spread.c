#include "viewer/inspect/spread.h"

#include "base/error.h"
#include "viewer/navigation/lens.h"
#include "viewer/navigation/space.h"

#include <stdlib.h>

static const double glide_seconds = 0.45;
static const double portrait_share = 0.8; // of a cell; the rest is for its name

static double distance_between(point a, point b) {
    return hypot(a.x - b.x, a.y - b.y);
}

// Keeps the parts sorted by their distance from `middle`.
static void offer(spread *self, const spread_part *part, point middle) {
    double distance = distance_between(part->home.centre, middle);
    int place = self->count;
    self->found++;
    self->count += self->count < MOST_IN_GRID;
    for (; place > 0 && distance_between(self->parts[place - 1].home.centre, middle) > distance;
         place--)
        if (place < MOST_IN_GRID)
            self->parts[place] = self->parts[place - 1];
    if (place < MOST_IN_GRID)
        self->parts[place] = *part;
}

// False for what lies behind the eye.
static bool locate(spread_part *part, rst_box box, const rst_camera_matrices *matrices,
                   subject shown) {
    part->centre = box_center(box);
    rst_vec3 eye = mat4_point(&matrices->view, part->centre);
    rst_vec4 clip = rst_mat4_apply(matrices->projection, (rst_vec4){eye.x, eye.y, eye.z, 1});
    double radius = vec3_length(vec3_sub(box.max, box.min)) / 2;
    part->in_eye = (point){eye.x, -eye.y};
    part->home = (circle){
        {(1 + clip.x / clip.w) / 2 * shown.width, (1 - clip.y / clip.w) / 2 * shown.height},
        fmin(fabs(radius * matrices->projection.m[1][1] / clip.w), 2) / 2 * shown.height};
    return !box_is_empty(box) && clip.w > 0;
}

bool spread_gather(spread *self, const part_tree *tree, subject shown, circle around, rst_rect room,
                   rst_error *error) {
    spread_destroy(self);
    rst_camera_matrices matrices;
    if (!lens_takes_one_picture(shown.camera))
        return rst_fail(error, RST_ERROR_UNSUPPORTED,
                        "Parts can be spread out only under a plain perspective or parallel view");
    if (!rst_camera_get_matrices(shown.camera, shown.scene, shown.width, shown.height, &matrices,
                                 error))
        return false;
    for (item next = {0}; next_part(tree, (item){0}, &next);) {
        spread_part part = {.what = item_of(tree, next.node, next.part)};
        if (locate(&part, item_box(tree, next), &matrices, shown) &&
            distance_between(part.home.centre, around.centre) <= around.radius)
            offer(self, &part, around.centre);
    }
    if (self->count == 0)
        return rst_fail(error, RST_ERROR_ARGUMENT, "No part has its centre in that circle");

    point points[MOST_IN_GRID], cells[MOST_IN_GRID];
    for (int i = 0; i < self->count; i++)
        points[i] = self->parts[i].in_eye;
    self->side = arrange_in_grid(points, self->count, room, cells);
    for (int i = 0; i < self->count; i++)
        self->parts[i].cell = cells[i];
    return true;
}

// It is seen from where the window sees it, so that it can be recognised.
static bool draw_portrait(const spread_part *part, rst_renderer *renderer, rst_scene *scene,
                          subject shown, const rst_render_params *params, rst_error *error) {
    phrase number = item_number(part->what);
    const char *only = number.text;
    if (!rst_scene_hide(scene, rst_hide_params(.only = &only, .only_count = 1), error))
        return false;
    const rst_camera *window = shown.camera;
    bool parallel = window->projection == RST_PROJECTION_ORTHOGRAPHIC;
    rst_camera camera = {.eye = window->eye,
                         .target = parallel ? window->target : part->centre,
                         .up = window->up,
                         .view_up = window->view_up,
                         .fov = 20};
    if (!rst_camera_check(&camera, NULL))
        camera.target = window->target;
    int side = part->portrait.width;
    rst_camera_frame(&camera, scene,
                     rst_framing_params(.keep_direction = true, .width = side, .height = side));
    rst_image *image = rst_image_wrap(part->portrait.pixels, side, side, side * sizeof(paint),
                                      RST_PIXELS_BGRA, error);
    bool drawn = image && rst_render(renderer, scene, &camera, params, image, error);
    rst_image_destroy(&image);
    return drawn;
}

bool spread_draw_portraits(spread *self, rst_renderer *renderer, rst_scene *scene, subject shown,
                           rst_error *error) {
    // Shadows and occlusion would be worked out anew for each part.
    rst_look_params look = shown.params->look ? *shown.params->look : (rst_look_params){0};
    look.ambient_occlusion = look.auto_exposure = false;
    look.floor = RST_FLOOR_NONE;
    rst_render_params params = *shown.params;
    params.frame_width = params.frame_height = 0;
    params.look = &look;
    params.shadows = false;
    params.section_count = 0;
    params.background = RST_BACKGROUND_TRANSPARENT;
    params.detail = 0.5F;

    int side = (int)fmax(self->side * portrait_share, 1);
    self->pixels = calloc((size_t)self->count * side * side, sizeof *self->pixels);
    if (!self->pixels)
        return rst_fail_memory(error);
    for (int i = 0; i < self->count; i++) {
        self->parts[i].portrait =
            (canvas){self->pixels + (size_t)i * side * side, side, side, (size_t)side};
        if (!draw_portrait(&self->parts[i], renderer, scene, shown, &params, error))
            return false;
    }
    return true;
}

int spread_part_at(const spread *self, point at) {
    for (int i = 0; i < self->count; i++) {
        point cell = self->parts[i].cell;
        if (fmax(fabs(at.x - cell.x), fabs(at.y - cell.y)) <= self->side / 2)
            return i;
    }
    return -1;
}

bool spread_is_moving(const spread *self) {
    return self->count > 0 && (self->closing || self->share < 1);
}

void spread_advance(spread *self, double seconds) {
    self->share = fmin(self->share + (self->closing ? -seconds : seconds) / glide_seconds, 1);
    if (self->share <= 0 && self->closing)
        spread_destroy(self);
}

void spread_destroy(spread *self) {
    free(self->pixels);
    *self = (spread){0};
}
