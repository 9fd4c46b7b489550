#include "viewer/handover/recorder.h"

#include "base/error.h"
#include "base/memory.h"
#include "viewer/navigation/lens.h"
#include "viewer/navigation/moves.h"
#include "viewer/navigation/space.h"

#include <stdlib.h>

static double next_key_seconds(const recorder *self) {
    return (double)self->count / RECORDER_KEYS_A_SECOND;
}

static bool add_key(recorder *self, rst_path_key key, rst_error *error) {
    if (!rst_reserve(&self->keys, &self->capacity, self->count + 1, sizeof key))
        return rst_fail_memory(error);
    double distance = vec3_length(vec3_sub(key.target, key.eye));
    key.seconds = next_key_seconds(self);
    key.eye = rounded_point(key.eye, distance);
    key.target = rounded_point(key.target, distance);
    self->keys[self->count++] = key;
    return true;
}

bool recorder_note(recorder *self, const rst_camera *camera, double now, rst_error *error) {
    rst_path_key present = {.seconds = now, .eye = camera->eye, .target = camera->target};
    if (camera->projection == RST_PROJECTION_PERSPECTIVE)
        present.fov = lens_fov(camera);
    rst_path_key last = self->last;
    self->last = present;
    if (self->count == 0) {
        self->began = now;
        return add_key(self, present, error);
    }
    while (self->began + next_key_seconds(self) <= now) {
        double share = (self->began + next_key_seconds(self) - last.seconds) / (now - last.seconds);
        rst_path_key key = present;
        key.eye = vec3_mix(last.eye, present.eye, share);
        key.target = vec3_mix(last.target, present.target, share);
        if (!add_key(self, key, error))
            return false;
    }
    return true;
}

rst_path *recorder_finish(recorder *self, rst_error *error) {
    rst_path *path =
        add_key(self, self->last, error) ? rst_path_create(self->keys, self->count, error) : NULL;
    free(self->keys);
    *self = (recorder){0};
    return path;
}
