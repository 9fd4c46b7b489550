#include "viewer/state.h"

#include "base/vector.h"
#include "viewer/seconds.h"

#include <stdarg.h>

subject viewer_subject(const viewer *self) {
    const uint64_t heavy = 10000000;
    return (subject){self->scene,
                     &self->navigation.camera,
                     session_params(&self->options),
                     self->display.screen.width,
                     self->display.screen.height,
                     .wants_parts = self->look_into.chosen.node != NULL,
                     .has_levels = self->files.has_levels,
                     .rough = self->files.levels.busy &&
                              self->counts.triangles + self->counts.points > heavy};
}

void say(viewer *self, const char *format, ...) {
    const double glance_seconds = 1.5, characters_a_second = 20;
    messages *said = &self->said;
    va_list values;
    va_start(values, format);
    vsnprintf(said->notice, sizeof said->notice, format, values);
    va_end(values);
    said->notice_until =
        seconds_now() + glance_seconds + strlen(said->notice) / characters_a_second;
    self->overlay_changed = true;
}

void complain(viewer *self, const rst_error *error) {
    self->said.problem = *error;
    self->overlay_changed = true;
    self->params.print(LINE_PROBLEM, error->message);
}

void dismiss_problem(viewer *self) {
    self->said.problem = (rst_error){0};
    self->overlay_changed = true;
}

void content_changed(viewer *self) {
    inspection *look_into = &self->look_into;
    picture_forget(&self->picture);
    self->picture_changed = true;
    if (look_into->chosen.node)
        look_into->chosen_box = item_box(&look_into->tree, look_into->chosen);
}

bool options_changed(viewer *self, bool made, const rst_error *error) {
    if (made) {
        self->counts = rst_scene_count(self->scene);
        content_changed(self);
    } else {
        complain(self, error);
    }
    return made;
}

bool find_on_screen(const viewer *self, rst_vec3 position, point *at) {
    const double far_off = 1e5;
    const rst_camera *camera = &self->navigation.camera;
    rst_trace trace;
    if (!rst_camera_trace(camera, camera->sheet_count ? self->scene : NULL,
                          self->display.screen.width, self->display.screen.height, 0, position,
                          &trace, NULL))
        return false;
    *at = (point){trace.window.x, trace.window.y};
    return trace.clip.w > 0 && !(trace.clipped_by & RST_CLIP_RIM) &&
           fabs(at->x) + fabs(at->y) < far_off;
}

phrase keys_at(const viewer *self, const char *places) {
    phrase keys = {""};
    for (char *next = keys.text; *places; places++) {
        *next++ = window_letter_at(self->window, *places);
        if (places[1])
            *next++ = ' ';
    }
    return keys;
}

phrase length_phrase(double length) {
    return make_phrase(fabs(length) >= 100 && fabs(length) < 1e9 ? "%.0f" : "%.3g", length);
}

phrase size_phrase(rst_box box) {
    rst_vec3 size = box_is_empty(box) ? vec3(0, 0, 0) : vec3_sub(box.max, box.min);
    return make_phrase("%.20s × %.20s × %.20s", length_phrase(size.x).text,
                       length_phrase(size.y).text, length_phrase(size.z).text);
}
