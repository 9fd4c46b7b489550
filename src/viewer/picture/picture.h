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
    int width, height;
    bool wants_parts;
    bool has_levels; // of detail
    bool rough;      // it is too large to have shadows and occlusion before it has them
} subject;

// What one draft took.
typedef struct draft_report {
    int width, height, samples;
    double render_seconds, enlarge_seconds;
    rst_frame_stats stats;
} draft_report;

// Which part each pixel shows, as in rst_outputs. It covers the window, whatever its own size.
typedef struct part_map {
    const uint32_t *parts; // NULL where there is no map
    int width, height;
} part_map;

typedef struct picture {
    canvas frame; // what there is to show; without pixels where there is nothing
    part_map parts;
    draft_report draft;
    int still_samples;
    bool always_full; // drafts are never smaller, however slow

    // The rest is for picture.c.
    rst_renderer *renderer;
    thread_pool *pool;
    pacer pace;
    int shadow_redraws; // by drafts since the last refining
    unsigned draft_count;
    bool reusable;            // `frame` differs from the next draft only by its camera,
    rst_camera_matrices seen; // which is this
    int refined_rows;
    double rows_a_second; // of refining
    scratch frames[2], spare, small, depth, draft_parts, still_parts;
} picture;

// Borrows the renderer.
bool picture_create(picture *self, rst_renderer *renderer, rst_error *error);
void picture_destroy(picture *self);

// Draws `frame` as well as can be done at a good frame rate. `period` is the display's.
bool picture_draft(picture *self, subject shown, double period, rst_error *error);

// More than the camera has changed, so the next draft can use nothing of the last.
void picture_forget(picture *self);

// Draws the next band of the last draft again, at full quality. A band is quick, so that input can
// come between.
bool picture_refine(picture *self, subject shown, rst_error *error);
bool picture_is_refined(const picture *self);

// Writes the subject at full quality to a PNG file.
bool picture_save(picture *self, subject shown, const char *path, rst_error *error);

// The subject's parameters, with its size.
rst_render_params subject_params(subject shown);

#endif
