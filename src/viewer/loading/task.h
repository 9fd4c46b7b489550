// Long work on a thread of its own, so that the window stays alive meanwhile.
#ifndef VIEWER_TASK_H
#define VIEWER_TASK_H

#include "platform/threads.h"

#include <rastrum/base.h>

#include <stdatomic.h>

typedef struct task task;

// Runs on the task's thread. On failure it fills the task's `error`.
typedef bool task_work(task *self);

// Zeroed, it is idle. It must not move while it is busy.
struct task {
    bool busy;
    void *context;
    rst_error error;

    task_work *work;
    thread_handle thread;
    atomic_int thousandths;
    atomic_bool cancelled, finished;
    bool succeeded;
};

// The task must be idle.
bool task_start(task *self, task_work *work, void *context, rst_error *error);

// The library's kind of progress callback, with the task as `user`.
bool task_note_progress(void *user, double done);

double task_progress(const task *self);
bool task_has_finished(const task *self);

// Waits for the end, and returns whether the work succeeded.
bool task_wait(task *self, rst_error *error);

// Stops the work, if there is any.
void task_cancel(task *self);

#endif
