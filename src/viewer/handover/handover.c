// What is on screen as options, as a picture, as a case of a suite, or as a camera path.
#include "viewer/handover/handover.h"

#include "base/error.h"
#include "options/text.h"
#include "platform/files.h"
#include "viewer/handover/fresh_file.h"
#include "viewer/handover/suite_case.h"
#include "viewer/loading/levels.h"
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
    if (!picture_save(&self->picture, viewer_subject(self), file->name, error)) {
        rst_remove_file(file->name);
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
    if (session_params(&self->options)->detail > 0)
        levels_tend(self, true); // as `render` will have them
    if (save_screenshot(self, &file, &error))
        report_saved(self, &file, "renders");
    else
        complain(self, &error);
}

// A suite refuses a model that lacks a file, unless it is told not to.
static bool save_case(viewer *self, const char *suite, phrase *name, rst_error *error) {
    const double size[] = {self->display.screen.width, self->display.screen.height};
    option_set options = {0};
    char *camera = session_camera_options(&self->options, &self->navigation.camera);
    bool saved = camera && session_describe(&self->options, &options)
                     ? options_set_numbers(&options, OPT_SIZE, size, 2, error)
                     : rst_fail_memory(error);
    options_remove(&options, OPT_STRICT);
    saved =
        saved &&
        (!rst_scene_warning(self->scene, 0) || options_set(&options, OPT_STRICT, "off", error)) &&
        add_suite_case(suite, &options, camera, name, error);
    options_free(&options);
    free(camera);
    return saved;
}

static char *update_command(const char *suite, const char *name) {
    text_builder line = {0};
    rst_text_add(&line, "rastrum check ");
    add_shell_word(&line, suite);
    rst_text_printf(&line, " --update %s", name);
    return rst_text_finish(&line);
}

void add_to_suite(viewer *self) {
    const char *suite = option_text(self->params.options, OPT_SUITE);
    phrase name;
    rst_error error;
    hold_still(self);
    if (save_case(self, suite, &name, &error) &&
        hand_over(self, update_command(suite, name.text), &error))
        say(self, "Added [%s] to %s, and copied the command that accepts its picture", name.text,
            suite);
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
        rst_remove_file(file->name);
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
