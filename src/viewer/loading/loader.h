// Loading a scene on a thread of its own, so that the window stays alive meanwhile.
#ifndef VIEWER_LOADER_H
#define VIEWER_LOADER_H

#include "viewer/session/session.h"

#include <pthread.h>
#include <stdatomic.h>

// Zeroed, it is idle. It must not move while it is busy.
typedef struct loader {
    bool busy;
    const session *shown;
    const file_list *files;
    pthread_t thread;
    atomic_int thousandths;
    atomic_bool cancelled, finished;
    rst_scene *scene;
    rst_error error;
} loader;

// The loader must be idle, and `files` must stay as it is until it is idle again.
bool loader_start(loader *self, const session *shown, const file_list *files, rst_error *error);

double loader_progress(const loader *self);
bool loader_has_finished(const loader *self);

// Waits for the end, and gives the scene away; NULL if it failed.
rst_scene *loader_collect(loader *self, rst_error *error);

// Stops a load, if there is one.
void loader_cancel(loader *self);

#endif
