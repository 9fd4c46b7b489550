// The picture in the window: quick drafts while it changes, and the real thing once it stands
// still.
#ifndef VIEWER_PICTURE_H
#define VIEWER_PICTURE_H

#include "base/memory.h"
#include "base/pool.h"
#include "viewer/canvas/canvas.h"
#include "viewer/picture/pacing.h"

#include <rastrum/render.h>

// What a picture shows.
typedef struct subject {
    const rst_scene *scene;
    const rst_camera *camera;
    const rst_render_params *params; // the frame's size in them does not count
} subject;

// What one draft took.
typedef struct draft_report {
    int width, height, samples;
    double render_seconds, enlarge_seconds;
    rst_frame_stats stats;
} draft_report;

typedef struct picture {
    rst_renderer *renderer;
    thread_pool *pool;
    pacer pace;
    bool always_full;   // drafts are never smaller, however slow
    int shadow_redraws; // by drafts since the last refining
    draft_report draft;

    scratch small_memory, still_memory;
    canvas still;
    int refined_rows;
    int still_samples;
} picture;

// Borrows the renderer.
bool picture_create(picture *self, rst_renderer *renderer, rst_error *error);
void picture_destroy(picture *self);

// Draws on `screen` as well as can be done in about `budget` seconds.
bool picture_draft(picture *self, subject shown, const canvas *screen, double budget,
                   rst_error *error);

// Throws away what has been refined, because the subject or the size has changed.
void picture_invalidate(picture *self);

// Draws the next band of `still` at full quality. A band is quick, so that input can come between.
bool picture_refine(picture *self, subject shown, int width, int height, rst_error *error);
bool picture_is_refined(const picture *self);

// Writes the subject at full quality to a PNG file.
bool picture_save(picture *self, subject shown, int width, int height, const char *path,
                  rst_error *error);

#endif
