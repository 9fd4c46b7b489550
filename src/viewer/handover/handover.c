// Handing what is on screen over to the other commands: as options, a picture or a camera path.
#include "viewer/state.h"

#include "base/error.h"
#include "viewer/handover/fresh_file.h"
#include "viewer/navigation/moves.h"
#include "viewer/seconds.h"

#include <stdio.h>

// Prints a line, copies it, and frees it.
static bool hand_over(viewer *self, char *line, rst_error *error) {
    if (!line)
        return rst_fail_memory(error);
    self->params.print(LINE_RESULT, line);
    window_copy_text(self->window, line);
    free(line);
    return true;
}

// What is handed over should be where the camera stays, so it does not coast on.
static void hold_still(viewer *self) {
    self->picture_changed |= navigator_is_moving(&self->navigation);
    if (!(self->held & CONTROLS_MOTION))
        self->navigation.velocity = (rst_vec3){0};
    navigator_settle(&self->navigation);
}

void print_camera(viewer *self) {
    rst_error error;
    hold_still(self);
    if (hand_over(self, session_camera_options(&self->options, &self->navigation.camera), &error))
        say(self, "Printed the camera as options, and copied them");
    else
        complain(self, &error);
}

static bool save_screenshot(viewer *self, fresh_file *file, rst_error *error) {
    int width = self->display.screen.width, height = self->display.screen.height;
    if (!fresh_file_claim(file, "rastrum", "png", error))
        return false;
    if (!picture_save(&self->picture, viewer_subject(self), width, height, file->name, error)) {
        remove(file->name);
        return false;
    }
    // The command gets a name of its own, so that the two pictures can be compared.
    char again[sizeof file->name + sizeof "render-"];
    snprintf(again, sizeof again, "render-%s", strchr(file->name, '-') + 1);
    return hand_over(
        self,
        session_render_command(&self->options, &self->navigation.camera, width, height, again),
        error);
}

static void report_saved(viewer *self, const fresh_file *file, const char *use) {
    char note[sizeof file->name + sizeof "saved "];
    snprintf(note, sizeof note, "saved %s", file->name);
    self->params.print(LINE_NOTE, note);
    say(self, "Saved %s, and copied the command that %s it", file->name, use);
}

void take_screenshot(viewer *self) {
    fresh_file file;
    rst_error error;
    hold_still(self);
    if (save_screenshot(self, &file, &error))
        report_saved(self, &file, "renders");
    else
        complain(self, &error);
}

static bool save_flight(viewer *self, fresh_file *file, rst_error *error) {
    timeline *time = &self->time;
    rst_path_destroy(&time->recorded);
    time->recorded = recorder_finish(&time->flight, error);
    time->seconds = 0;
    if (!time->recorded || !fresh_file_claim(file, "flight", "txt", error))
        return false;
    if (!rst_path_save(time->recorded, file->name, error)) {
        remove(file->name);
        return false;
    }
    return hand_over(
        self, session_path_command(&self->options, &self->navigation.camera, file->name), error);
}

void toggle_recording(viewer *self) {
    timeline *time = &self->time;
    fresh_file file;
    rst_error error;
    self->overlay_changed = true;
    if (!time->recording) {
        time->recording =
            recorder_note(&time->flight, &self->navigation.camera, seconds_now(), &error);
        if (!time->recording)
            complain(self, &error);
        return;
    }
    time->recording = false;
    if (save_flight(self, &file, &error))
        report_saved(self, &file, "plays");
    else
        complain(self, &error);
}

double timeline_duration(const viewer *self) {
    const rst_path *path = self->time.recorded;
    return path ? rst_path_get_key(path, rst_path_key_count(path) - 1)->seconds
                : session_duration(&self->options);
}

static bool drives_camera(const viewer *self) {
    return self->time.recorded || session_has_path(&self->options);
}

void toggle_playing(viewer *self) {
    self->time.playing = !self->time.playing && timeline_duration(self) > 0;
    self->overlay_changed = true;
    if (timeline_duration(self) == 0)
        say(self, "There is nothing to play. R records a flight.");
}

void timeline_yield(viewer *self) {
    if (drives_camera(self))
        self->time.playing = false;
}

static void play(viewer *self, double seconds) {
    timeline *time = &self->time;
    double duration = timeline_duration(self);
    time->playing = duration > 0;
    time->seconds = time->playing ? fmod(time->seconds + seconds, duration) : 0;

    rst_camera camera = self->navigation.camera;
    if (time->recorded) {
        camera_take_in_hand(&camera);
        camera = rst_path_camera(time->recorded, &camera, time->seconds);
        if (camera.projection != RST_PROJECTION_PERSPECTIVE) // the keys' angle is a perspective's
            camera.fov = self->navigation.camera.fov;
    } else {
        session_seek(&self->options, time->seconds, &camera);
    }
    if (drives_camera(self))
        navigator_place(&self->navigation, &camera);
    self->picture_changed = true;
}

void timeline_advance(viewer *self, double seconds) {
    timeline *time = &self->time;
    if (time->playing)
        play(self, seconds);
    if (!time->recording)
        return;
    rst_error error;
    self->overlay_changed = true; // for the clock in the corner
    if (!recorder_note(&time->flight, &self->navigation.camera, self->now, &error)) {
        toggle_recording(self);
        complain(self, &error);
    }
}
