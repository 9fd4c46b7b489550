// Playing and scrubbing: a recorded flight, the options' path, or the scene's animation.
#include "viewer/handover/handover.h"

#include "viewer/navigation/moves.h"

double timeline_duration(const viewer *self) {
    const rst_path *path = self->time.recorded;
    return path ? rst_path_get_key(path, rst_path_key_count(path) - 1)->seconds
                : session_duration(&self->options);
}

static bool drives_camera(const viewer *self) {
    return self->time.recorded || self->time.rider || session_has_path(&self->options);
}

void toggle_playing(viewer *self) {
    self->time.playing = !self->time.playing && timeline_duration(self) > 0;
    self->overlay_changed = true;
    if (timeline_duration(self) == 0)
        say(self, "There is nothing to play. R records a flight.");
}

// The scene's own animation plays on, whoever has the camera.
void timeline_yield(viewer *self) {
    self->time.rider = NULL;
    if (drives_camera(self))
        self->time.playing = false;
}

void timeline_seek(viewer *self, double seconds) {
    timeline *time = &self->time;
    time->seconds = seconds;
    rst_camera camera = self->navigation.camera;
    if (time->recorded) {
        camera_take_in_hand(&camera);
        camera = rst_path_camera(time->recorded, &camera, seconds);
        if (camera.projection != RST_PROJECTION_PERSPECTIVE) // the keys' angle is a perspective's
            camera.fov = self->navigation.camera.fov;
    } else {
        session_seek(&self->options, seconds, &camera);
        if (rst_scene_duration(self->scene) > 0)
            content_changed(self);
    }
    if (time->rider)
        camera = camera_of_node(time->rider, &self->navigation.camera);
    if (drives_camera(self))
        navigator_place(&self->navigation, &camera);
    self->picture_changed = true;
}

void step_time(viewer *self, int step) {
    const double steps_a_second = 30;
    double seconds = (round(self->time.seconds * steps_a_second) + step) / steps_a_second;
    self->time.playing = false;
    if (timeline_duration(self) > 0)
        timeline_seek(self, fmin(fmax(seconds, 0), timeline_duration(self)));
}

void timeline_advance(viewer *self, double seconds) {
    timeline *time = &self->time;
    double duration = time->playing ? timeline_duration(self) : 0;
    time->playing = duration > 0;
    if (time->playing)
        timeline_seek(self, fmod(time->seconds + seconds, duration));
    if (!time->recording)
        return;
    rst_error error;
    self->overlay_changed = true; // for the clock in the corner
    if (!recorder_note(&time->flight, &self->navigation.camera, self->now, &error)) {
        toggle_recording(self);
        complain(self, &error);
    }
}
