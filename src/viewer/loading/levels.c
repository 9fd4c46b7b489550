#include "viewer/loading/levels.h"

#include "scene/layout/layout.h"

static const uint64_t worth_levels = 400000; // triangles and points
static const double quick_seconds = 1;       // not worth a progress bar

// One core is left to the window.
static bool prepare(task *self) {
    const viewer *owner = self->context;
    int threads = (int)fmax(rst_renderer_threads(owner->options.renderer) - 1, 1);
    return rst_scene_prepare_levels(
        owner->scene,
        rst_level_params(.threads = threads, .progress = task_note_progress, .user = self),
        &self->error);
}

void levels_begin(viewer *self) {
    rst_error error;
    self->files.has_levels = false;
    self->files.announce_levels_at = self->now + quick_seconds;
    if (self->counts.triangles + self->counts.points < worth_levels &&
        session_params(&self->options)->detail == 0)
        return;
    if (!task_start(&self->files.levels, prepare, self, &error))
        complain(self, &error);
}

void levels_tend(viewer *self, bool wait) {
    task *levels = &self->files.levels;
    rst_error error;
    if (!levels->busy || !(wait || task_has_finished(levels)))
        return;
    self->files.has_levels =
        task_wait(levels, &error) && rst_scene_build_levels(self->scene, NULL, &error);
    if (!self->files.has_levels)
        complain(self, &error);
    // The renderer now works out its shadows anew, which had better not wait for the next move.
    self->picture_changed = true;
    self->picture.pace = (pacer){0};
}
