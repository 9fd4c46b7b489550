// The ways into the renderer. A camera comes down to one or more planar pictures, each of which is
// one pass through the pipeline.
#include "base/error.h"
#include "base/vector.h"
#include "camera/bend.h"
#include "platform/float_state.h"
#include "render/compose.h"

// Bars lie on two opposite sides of the viewport, so two of these four are empty.
static bool draw_bars(const frame_request *f, const shot *taken) {
    rst_rect cell = taken->cell, inner = taken->viewport;
    int right = inner.x + inner.width, bottom = inner.y + inner.height;
    if (inner.width == cell.width && inner.height == cell.height)
        return true;
    return rst_frame_clear(f, (rst_rect){cell.x, cell.y, inner.x - cell.x, cell.height}) &&
           rst_frame_clear(f, (rst_rect){cell.x, cell.y, cell.width, inner.y - cell.y}) &&
           rst_frame_clear(f,
                           (rst_rect){right, cell.y, cell.x + cell.width - right, cell.height}) &&
           rst_frame_clear(f,
                           (rst_rect){cell.x, bottom, cell.width, cell.y + cell.height - bottom});
}

static bool draw_shot(const frame_request *f, const shot *taken) {
    return rst_draw_shot(f, taken) && draw_bars(f, taken);
}

static bool draw_planar(const frame_request *f) {
    shot_list list;
    if (!rst_plan_shots(f->camera, f->scene, f->params.viewport, &list, f->error))
        return false;
    if (f->camera->stereo == RST_STEREO_ANAGLYPH)
        return draw_shot(f, &list.shots[0]) && rst_merge_anaglyph(f, &list.shots[1]);
    for (int i = 0; i < list.count; i++)
        if (!draw_shot(f, &list.shots[i]))
            return false;
    return true;
}

// A vertex shader gives clip coordinates, and those belong to one projection.
static bool check_draws(const frame_request *f) {
    const rst_camera *camera = f->camera;
    bool pair = camera->stereo == RST_STEREO_SIDE_BY_SIDE || camera->stereo == RST_STEREO_ANAGLYPH;
    bool composed =
        camera->sheet_count > 1 || !camera_is_planar(camera) || rst_camera_is_bent(camera);
    if (f->params.draw_count > 0 && (pair || composed))
        return rst_fail(f->error, RST_ERROR_ARGUMENT,
                        "draws need a camera that takes one planar picture: not a stereo pair, a "
                        "sheet, a fisheye, a panorama or one that bends");
    return true;
}

bool rst_render(rst_renderer *renderer, const rst_scene *scene, const rst_camera *camera,
                const rst_render_params *params, rst_image *image, rst_error *error) {
    STANDARD_FLOATS;
    if (!renderer || !image)
        return rst_fail(error, RST_ERROR_ARGUMENT, "rst_render needs a renderer and an image");
    frame_request f = {renderer, scene, camera, params ? *params : (rst_render_params){0},
                       image,    error};
    renderer->stats = (rst_frame_stats){0};
    if (!rst_frame_prepare(&f) || !check_draws(&f))
        return false;
    return camera_is_planar(camera) ? draw_planar(&f) : rst_draw_sphere(&f);
}

static bool pick_planar(const frame_request *f, int x, int y, rst_hit *hit) {
    shot_list list;
    if (!rst_plan_shots(f->camera, f->scene, f->params.viewport, &list, f->error))
        return false;
    const shot *taken = rst_shot_at(&list, x, y);
    return !taken || rst_pick_shot(f, taken, x, y, hit);
}

bool rst_pick(rst_renderer *renderer, const rst_scene *scene, const rst_camera *camera,
              const rst_render_params *params, int x, int y, rst_hit *hit, rst_error *error) {
    STANDARD_FLOATS;
    if (!renderer || !params || !hit)
        return rst_fail(error, RST_ERROR_ARGUMENT,
                        "rst_pick needs a renderer, a hit, and params that give the frame's size");
    frame_request f = {renderer, scene, camera, *params, NULL, error};
    *hit = (rst_hit){0};
    if (!rst_frame_prepare(&f))
        return false;
    if (!rect_holds((rst_rect){0, 0, params->frame_width, params->frame_height}, x, y))
        return rst_fail(error, RST_ERROR_ARGUMENT, "pixel %d,%d is outside the frame of %dx%d", x,
                        y, params->frame_width, params->frame_height);
    if (!rect_holds(f.params.viewport, x, y))
        return true;
    return camera_is_planar(camera) ? pick_planar(&f, x, y, hit) : rst_pick_sphere(&f, x, y, hit);
}
