// Asking for each file's status by its path works on every system and on network drives, and
// follows an editor that saves by renaming a new file over the old.
#include "viewer/loading/watch.h"

#include "base/memory.h"
#include "platform/clock.h"
#include "platform/files.h"

#include <rastrum/load.h>

typedef struct survey {
    uint64_t hash;
    int64_t last_change;
} survey;

static survey survey_files(const rst_scene *scene) {
    survey files = {0};
    const char *path;
    for (size_t i = 0; (path = rst_scene_source(scene, i)); i++) {
        path_status status = rst_path_status(path);
        int64_t changed = status.changed_ns;
        uint64_t facts[] = {status.number, status.size, (uint64_t)changed};
        for (size_t fact = 0; fact < COUNT_OF(facts); fact++)
            files.hash = (files.hash ^ facts[fact]) * 0x9e3779b97f4a7c15U;
        if (changed > files.last_change)
            files.last_change = changed;
    }
    return files;
}

watcher watcher_create(const rst_scene *scene, int64_t began) {
    survey files = survey_files(scene);
    // A time in the future comes from a file server's clock, and would reload without end.
    bool stale = files.last_change >= began && files.last_change <= rst_calendar_ns();
    return (watcher){.loaded = stale ? ~files.hash : files.hash, .last_seen = files.hash};
}

bool watcher_poll(watcher *self, const rst_scene *scene) {
    uint64_t hash = survey_files(scene).hash;
    bool changed = hash == self->last_seen && hash != self->loaded;
    if (changed)
        self->loaded = hash;
    self->last_seen = hash;
    return changed;
}
