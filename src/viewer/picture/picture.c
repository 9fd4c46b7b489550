// A draft with several samples is shown as it is. One with a single sample, perhaps smaller than
// the window, is gathered with the frames before it, or else just enlarged.
#include "viewer/picture/picture.h"

#include "base/error.h"
#include "viewer/navigation/lens.h"
#include "viewer/picture/gather.h"
#include "viewer/seconds.h"

#include <math.h>
#include <stdlib.h>

enum { DRAFT_SAMPLES = 4, DRAFT_SHADOW_SIZE = 1024, BAND_ROWS = 64 };

bool picture_create(picture *self, rst_renderer *renderer, rst_error *error) {
    *self = (picture){.renderer = renderer,
                      .pool = rst_pool_create(rst_renderer_threads(renderer), error)};
    return self->pool != NULL;
}

void picture_destroy(picture *self) {
    rst_pool_destroy(&self->pool);
    const scratch all[] = {self->frames[0], self->frames[1],   self->spare,      self->small,
                           self->depth,     self->draft_parts, self->still_parts};
    for (size_t i = 0; i < COUNT_OF(all); i++)
        free(all[i].memory);
}

// Four bytes for each pixel.
static bool reserve(scratch *memory, int width, int height, rst_error *error) {
    return rst_scratch_reserve(memory, (size_t)width * height, sizeof(uint32_t), 0) ||
           rst_fail_memory(error);
}

static bool make_canvas(canvas *made, scratch *memory, int width, int height, rst_error *error) {
    int pitch = width + 2 * GATHER_MARGIN;
    if (!reserve(memory, pitch, height + 2 * GATHER_MARGIN, error))
        return false;
    *made = (canvas){(uint32_t *)memory->memory + (pitch + 1) * GATHER_MARGIN, width, height,
                     (size_t)pitch};
    return true;
}

rst_render_params subject_params(subject shown) {
    rst_render_params params = *shown.params;
    params.frame_width = shown.width;
    params.frame_height = shown.height;
    return params;
}

// A window has no alpha, so it shows grey where a file would be transparent.
static rst_render_params window_params(subject shown) {
    rst_render_params params = subject_params(shown);
    if (params.background == RST_BACKGROUND_TRANSPARENT) {
        params.background = RST_BACKGROUND_COLOR;
        params.background_color = (rst_color){0.3F, 0.3F, 0.3F};
    }
    return params;
}

// Renders `rows` rows of `target`, from the one that `params` names.
static bool render_rows(picture *self, subject shown, const rst_render_params *params,
                        const canvas *target, int rows, rst_error *error) {
    rst_render_params used = *params;
    rst_look_params look = params->look ? *params->look : (rst_look_params){0};
    if (shown.rough) {
        used.shadows = look.ambient_occlusion = look.auto_exposure = false;
        used.look = &look;
    }
    rst_image *image = rst_image_wrap(canvas_row(target, params->region_y), target->width, rows,
                                      target->pitch * sizeof(uint32_t), RST_PIXELS_BGRA, error);
    bool drawn =
        image && rst_render(self->renderer, shown.scene, shown.camera, &used, image, error);
    rst_image_destroy(&image);
    return drawn;
}

// ---- Drafts

// Whether one pair of matrices describes the whole picture, and shifting the lens moves it.
static bool find_matrices(subject shown, rst_camera_matrices *matrices) {
    const rst_camera *camera = shown.camera;
    return lens_takes_one_picture(camera) && camera->fit == RST_FIT_STRETCH &&
           camera->projection_matrix.m[0][0] == 0 &&
           shown.params->shading != RST_SHADING_WIREFRAME && // which has no depth
           rst_camera_get_matrices(camera, NULL, shown.width, shown.height, matrices, NULL);
}

static rst_render_params draft_params(const picture *self, subject shown, quality chosen) {
    rst_render_params params = window_params(shown);
    if (self->always_full)
        return params;
    params.frame_width = (int)ceil(shown.width * chosen.scale);
    params.frame_height = (int)ceil(shown.height * chosen.scale);
    if (params.samples > 1)
        params.samples = chosen.antialiased ? DRAFT_SAMPLES : 1;
    params.point_size *= (float)chosen.scale;
    // The still picture's shadow maps serve, until a second redraw shows that they keep changing.
    bool keeps_shadows = self->shadow_redraws < 2;
    params.exact_shadows = keeps_shadows && params.detail == 0;
    if (shown.has_levels)
        params.detail = fmaxf(params.detail, 1);
    if (!keeps_shadows && params.shadow_size > DRAFT_SHADOW_SIZE)
        params.shadow_size = DRAFT_SHADOW_SIZE;
    return params;
}

// Renders the draft with its samples moved by a part of a pixel, and with its depths.
static bool render_jittered(picture *self, subject shown, rst_render_params *params,
                            gathering *from, rst_error *error) {
    const canvas *draft = &from->draft;
    if (!reserve(&self->depth, draft->width, draft->height, error) ||
        !make_canvas(&from->spare, &self->spare, shown.width, shown.height, error))
        return false;
    from->depth = params->outputs.depth = self->depth.memory;
    double scale = (double)draft->height / shown.height;
    from->jitter = gather_jitter(self->draft_count, scale);
    // As sharp as the window's own pixels need, and a little more for what gathering blurs.
    params->mip_bias = (float)(log2(scale) - 0.25);

    const rst_mat4 *lens = &from->now.projection;
    rst_camera camera = *shown.camera;
    camera.aspect = fabs(lens->m[1][1] / lens->m[0][0]); // the draft's own shape is rounded
    camera.shift_x += from->jitter.x * camera.aspect / draft->width;
    camera.shift_y -= from->jitter.y / draft->height;
    shown.camera = &camera;
    return render_rows(self, shown, params, draft, draft->height, error);
}

static void learn_from_draft(picture *self, subject shown, double period) {
    const draft_report *draft = &self->draft;
    // A shadow map takes as long at any size.
    double shadow_seconds = draft->stats.stage_ms[RST_STAGE_SHADOW] / 1000;
    self->shadow_redraws += shadow_seconds > period / 8;
    self->rows_a_second = (double)draft->width * draft->height / shown.width /
                          sqrt(fmax(shown.params->samples, 1) / fmax(draft->samples, 1)) /
                          draft->render_seconds;
    frame_cost cost = {draft->render_seconds - shadow_seconds,
                       draft->enlarge_seconds + shadow_seconds + period / 8,
                       (double)draft->stats.triangles_drawn / shown.width / shown.height};
    if (!self->always_full)
        pacer_record(&self->pace, cost, period);
}

bool picture_draft(picture *self, subject shown, double period, rst_error *error) {
    const double crisp = 1.3;
    gathering from = {.last = self->frame, .before = self->seen};
    bool has_past =
        self->reusable && from.last.width == shown.width && from.last.height == shown.height;
    self->frame = (canvas){0};
    self->parts = (part_map){0};
    self->refined_rows = 0;
    self->reusable = find_matrices(shown, &from.now);
    self->seen = from.now;

    rst_render_params params = draft_params(self, shown, pacer_quality(&self->pace));
    int width = params.frame_width, height = params.frame_height;
    bool smaller = width < shown.width || height < shown.height;
    bool gathers = has_past && self->reusable && (smaller || params.samples < DRAFT_SAMPLES) &&
                   (smaller || shown.params->samples > 1);
    canvas next;
    if (!make_canvas(&next, &self->frames[++self->draft_count % 2], shown.width, shown.height,
                     error) ||
        (shown.wants_parts && !reserve(&self->draft_parts, width, height, error)))
        return false;
    from.draft = next;
    if ((smaller || gathers) && !make_canvas(&from.draft, &self->small, width, height, error))
        return false;
    params.outputs.parts = shown.wants_parts ? self->draft_parts.memory : NULL;

    double start = seconds_now();
    if (gathers ? !render_jittered(self, shown, &params, &from, error)
                : !render_rows(self, shown, &params, &from.draft, height, error))
        return false;
    double rendered = seconds_now();
    if (gathers)
        gather(self->pool, &next, &from);
    else if (smaller)
        enlarge(self->pool, &next, &from.draft, (enlarging){.steepness = crisp});

    self->frame = next;
    self->parts = (part_map){params.outputs.parts, width, height};
    self->draft = (draft_report){width,
                                 height,
                                 params.samples,
                                 rendered - start,
                                 seconds_now() - rendered,
                                 *rst_renderer_stats(self->renderer)};
    learn_from_draft(self, shown, period);
    return true;
}

void picture_forget(picture *self) {
    self->reusable = false;
}

// ---- The real thing

// As many rows as should take about as long as a draft, or a twentieth of a second.
static int band_height(const picture *self) {
    double rows = self->rows_a_second * fmin(fmax(self->draft.render_seconds, 0.05), 0.2);
    return (int)fmin(BAND_ROWS * fmax(floor(rows / BAND_ROWS), 1),
                     self->frame.height - self->refined_rows);
}

bool picture_refine(picture *self, subject shown, rst_error *error) {
    rst_render_params params = window_params(shown);
    params.region_y = self->refined_rows;
    if (self->parts.parts) { // as the draft had them, so that no band lacks them
        if (!reserve(&self->still_parts, shown.width, shown.height, error))
            return false;
        params.outputs.parts =
            (uint32_t *)self->still_parts.memory + (size_t)params.region_y * shown.width;
    }
    int rows = band_height(self);
    double start = seconds_now();
    if (!render_rows(self, shown, &params, &self->frame, rows, error))
        return false;
    // An empty sky says little about the ground below it.
    self->rows_a_second = fmin(rows / (seconds_now() - start), 2 * self->rows_a_second);
    self->shadow_redraws = 0;
    self->still_samples = params.samples;
    self->refined_rows += rows;
    if (picture_is_refined(self) && self->parts.parts)
        self->parts = (part_map){self->still_parts.memory, shown.width, shown.height};
    return true;
}

bool picture_is_refined(const picture *self) {
    return self->refined_rows > 0 && self->refined_rows == self->frame.height;
}

bool picture_save(picture *self, subject shown, const char *path, rst_error *error) {
    rst_render_params params = subject_params(shown);
    rst_image *image = rst_image_create(shown.width, shown.height, error);
    bool saved = image &&
                 rst_render(self->renderer, shown.scene, shown.camera, &params, image, error) &&
                 rst_image_save(image, path, error);
    rst_image_destroy(&image);
    return saved;
}
