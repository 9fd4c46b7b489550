// A draft at full size is rendered straight into the window's pixels. A smaller one is stretched
// into them, and that is its only copy. The still is kept, so that text can change over it.
#include "viewer/picture/picture.h"

#include "base/error.h"
#include "viewer/picture/enlarge.h"
#include "viewer/seconds.h"

#include <math.h>
#include <stdlib.h>

enum { DRAFT_SAMPLES = 4, DRAFT_SHADOW_SIZE = 1024, BAND_ROWS = 128 };

bool picture_create(picture *self, rst_renderer *renderer, rst_error *error) {
    *self = (picture){.renderer = renderer,
                      .pool = rst_pool_create(rst_renderer_threads(renderer), error)};
    return self->pool != NULL;
}

void picture_destroy(picture *self) {
    rst_pool_destroy(&self->pool);
    free(self->small_memory.memory);
    free(self->still_memory.memory);
}

static bool make_canvas(canvas *made, scratch *memory, int width, int height, rst_error *error) {
    uint32_t *pixels = rst_scratch_reserve(memory, (size_t)width * height, sizeof *pixels, 0);
    *made = (canvas){pixels, width, height, (size_t)width};
    return pixels || rst_fail_memory(error);
}

static rst_render_params params_for(subject shown, int width, int height) {
    rst_render_params params = *shown.params;
    params.frame_width = width;
    params.frame_height = height;
    return params;
}

// A window has no alpha, so it shows grey where a file would be transparent.
static rst_render_params params_for_window(subject shown, int width, int height) {
    rst_render_params params = params_for(shown, width, height);
    if (params.background == RST_BACKGROUND_TRANSPARENT) {
        params.background = RST_BACKGROUND_COLOR;
        params.background_color = (rst_color){0.3F, 0.3F, 0.3F};
    }
    return params;
}

// Renders `rows` rows of `target`, from the one that `params` names.
static bool render_rows(picture *self, subject shown, const rst_render_params *params,
                        const canvas *target, int rows, rst_error *error) {
    rst_image *image = rst_image_wrap(canvas_row(target, params->region_y), target->width, rows,
                                      target->pitch * sizeof(uint32_t), RST_PIXELS_BGRA, error);
    bool drawn =
        image && rst_render(self->renderer, shown.scene, shown.camera, params, image, error);
    rst_image_destroy(&image);
    return drawn;
}

bool picture_draft(picture *self, subject shown, const canvas *screen, double budget,
                   rst_error *error) {
    quality chosen = self->always_full ? (quality){1, true} : pacer_quality(&self->pace);
    canvas target = *screen;
    if (chosen.scale < 1 &&
        !make_canvas(&target, &self->small_memory, (int)ceil(screen->width * chosen.scale),
                     (int)ceil(screen->height * chosen.scale), error))
        return false;
    rst_render_params params = params_for_window(shown, target.width, target.height);
    if (params.samples > 1 && !self->always_full)
        params.samples = chosen.antialiased ? DRAFT_SAMPLES : 1;
    params.point_size *= (float)chosen.scale;
    // A second redraw means that the sun or the scene keeps moving.
    if (self->shadow_redraws >= 2 && !self->always_full && params.shadow_size > DRAFT_SHADOW_SIZE)
        params.shadow_size = DRAFT_SHADOW_SIZE;

    double start = seconds_now();
    if (!render_rows(self, shown, &params, &target, target.height, error))
        return false;
    double rendered = seconds_now();
    if (chosen.scale < 1)
        enlarge(self->pool, screen, &target);

    self->draft = (draft_report){target.width,
                                 target.height,
                                 params.samples,
                                 rendered - start,
                                 seconds_now() - rendered,
                                 *rst_renderer_stats(self->renderer)};
    // A shadow map takes as long at any size.
    double shadow_seconds = self->draft.stats.stage_ms[RST_STAGE_SHADOW] / 1000;
    self->shadow_redraws += shadow_seconds > budget / 8;
    if (!self->always_full)
        pacer_record(&self->pace, self->draft.render_seconds - shadow_seconds,
                     fmax(budget - self->draft.enlarge_seconds, budget / 2),
                     (double)self->draft.stats.triangles_drawn / screen->width / screen->height);
    return true;
}

void picture_invalidate(picture *self) {
    self->refined_rows = 0;
}

// As many rows as should take a twentieth of a second, going by the last draft.
static int band_height(const picture *self, int width, int samples) {
    const draft_report *draft = &self->draft;
    double pixels_a_second = (double)draft->width * draft->height / draft->render_seconds;
    double rows = pixels_a_second / sqrt((double)samples / draft->samples) / width / 20;
    return BAND_ROWS * (int)fmin(fmax(rows / BAND_ROWS, 1), RST_MAX_IMAGE_SIZE);
}

bool picture_refine(picture *self, subject shown, int width, int height, rst_error *error) {
    if (self->refined_rows == 0 &&
        !make_canvas(&self->still, &self->still_memory, width, height, error))
        return false;
    rst_render_params params = params_for_window(shown, width, height);
    params.region_y = self->refined_rows;
    int rows = (int)fmin(band_height(self, width, params.samples), height - self->refined_rows);
    if (!render_rows(self, shown, &params, &self->still, rows, error))
        return false;
    self->shadow_redraws = 0;
    self->still_samples = params.samples;
    self->refined_rows += rows;
    return true;
}

bool picture_is_refined(const picture *self) {
    return self->refined_rows > 0 && self->refined_rows == self->still.height;
}

bool picture_save(picture *self, subject shown, int width, int height, const char *path,
                  rst_error *error) {
    rst_render_params params = params_for(shown, width, height);
    rst_image *image = rst_image_create(width, height, error);
    bool saved = image &&
                 rst_render(self->renderer, shown.scene, shown.camera, &params, image, error) &&
                 rst_image_save(image, path, error);
    rst_image_destroy(&image);
    return saved;
}
