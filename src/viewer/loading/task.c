#include "viewer/loading/task.h"

#include "base/error.h"

#include <errno.h>
#include <string.h>

static void run(void *context) {
    task *self = context;
    self->succeeded = self->work(self);
    self->finished = true;
}

bool task_start(task *self, task_work *work, void *context, rst_error *error) {
    *self = (task){.work = work, .context = context};
    self->busy = rst_thread_start(&self->thread, run, self);
    return self->busy ||
           rst_fail(error, RST_ERROR_MEMORY, "cannot start a thread: %s", strerror(errno));
}

bool task_note_progress(void *user, double done) {
    task *self = user;
    self->thousandths = (int)(1000 * done);
    return !self->cancelled;
}

double task_progress(const task *self) {
    return self->thousandths / 1000.0;
}

bool task_has_finished(const task *self) {
    return self->busy && self->finished;
}

bool task_wait(task *self, rst_error *error) {
    rst_thread_join(&self->thread);
    self->busy = false;
    if (!self->succeeded && error)
        *error = self->error;
    return self->succeeded;
}

void task_cancel(task *self) {
    self->cancelled = true;
    if (self->busy)
        task_wait(self, NULL);
}
