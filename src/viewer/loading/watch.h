// Noticing that a scene's files have changed.
#ifndef VIEWER_WATCH_H
#define VIEWER_WATCH_H

#include <rastrum/base.h>

// Each number is a hash of the files' sizes and times.
typedef struct watcher {
    uint64_t loaded, last_seen;
} watcher;

// Takes the files as they are for loaded, unless one changed after the load `began`, by
// rst_calendar_ns().
watcher watcher_create(const rst_scene *scene, int64_t began);

// To be called a few times a second. Returns true once for each change, when the files have stayed
// the same from one call to the next: an exporter may take a while to write them.
bool watcher_poll(watcher *self, const rst_scene *scene);

#endif
