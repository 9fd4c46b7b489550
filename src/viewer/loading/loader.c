#include "viewer/loading/loader.h"

#include "base/error.h"

static bool note_progress(void *user, double done) {
    loader *self = user;
    self->thousandths = (int)(1000 * done);
    return !self->cancelled;
}

static void *load(void *user) {
    loader *self = user;
    self->scene = session_load(self->shown, self->files, note_progress, self, &self->error);
    self->finished = true;
    return NULL;
}

bool loader_start(loader *self, const session *shown, const file_list *files, rst_error *error) {
    *self = (loader){.shown = shown, .files = files};
    int failure = pthread_create(&self->thread, NULL, load, self);
    if (failure)
        return rst_fail(error, RST_ERROR_MEMORY, "cannot start a thread: %s", strerror(failure));
    self->busy = true;
    return true;
}

double loader_progress(const loader *self) {
    return self->thousandths / 1000.0;
}

bool loader_has_finished(const loader *self) {
    return self->busy && self->finished;
}

rst_scene *loader_collect(loader *self, rst_error *error) {
    pthread_join(self->thread, NULL);
    self->busy = false;
    if (!self->scene && error)
        *error = self->error;
    return self->scene;
}

void loader_cancel(loader *self) {
    if (!self->busy)
        return;
    self->cancelled = true;
    rst_scene *unwanted = loader_collect(self, NULL);
    rst_scene_destroy(&unwanted);
}
