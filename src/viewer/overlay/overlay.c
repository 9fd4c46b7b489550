// Deciding what lies over the picture: panels, messages and markers.
#include "viewer/input/actions.h"

#include "base/error.h"
#include "viewer/seconds.h"

#include <stdarg.h>
#include <stdio.h>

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

bool overlay_prepare(viewer *self, rst_error *error) {
    hud *display = &self->display;
    double scale = option_number(self->params.options, OPT_TEXT_SCALE);
    if (scale == 0) { // a small window on a dense display does with smaller text
        double fitting = fmin(display->screen.width / 860.0, display->screen.height / 480.0);
        scale = fmax(fmin(window_text_scale(self->window), floor(4 * fitting) / 4), 1);
    }
    if (display->face && scale == display->scale)
        return true;
    free(display->face);
    display->face = font_create(scale);
    display->scale = scale;
    return display->face || rst_fail_memory(error);
}

static void draw_badge(const viewer *self) {
    const timeline *time = &self->time;
    char text[160];
    if (time->recording)
        snprintf(text, sizeof text, "Recording %.0f s  ·  R stops", self->now - time->flight.began);
    else if (time->playing)
        snprintf(text, sizeof text, "Playing %.1f of %.1f s  ·  Enter stops", time->seconds,
                 timeline_duration(self));
    else
        snprintf(text, sizeof text, "%s  ·  %s", mode_state(self).text,
                 self->pointer.captured ? "Esc frees the mouse" : "H shows the keys");
    hud_badge(&self->display, text, time->recording ? PAINT_BAD : PAINT_TEXT);
}

static void draw_instruments(const viewer *self) {
    const hud *display = &self->display;
    const rst_camera *camera = &self->navigation.camera;
    int width = display->screen.width, height = display->screen.height;
    // In a small window the picture needs the room.
    if (width < hud_pixels(display, 250) || height < hud_pixels(display, 180))
        return;
    bool details = self->overlay == OVERLAY_FULL && height >= hud_pixels(display, 420);
    if (self->history.count > 0)
        stats_panel_draw(display, &self->history, &self->picture,
                         window_refresh_period(self->window), details);
    if (width >= hud_pixels(display, 460))
        draw_badge(self);

    rst_camera_matrices matrices;
    if (!camera->sheet_count &&
        rst_camera_get_matrices(camera, self->scene, width, height, &matrices, NULL))
        hud_axes(display, &matrices.view);
    if (self->pointer.captured || (self->pointer.dragged && navigator_orbits(&self->navigation)))
        hud_center_dot(display);
}

static void draw_help(viewer *self) {
    help_row rows[MOST_HELP_ROWS];
    int count = describe_keys(self, rows);
    self->help_pages = help_panel_draw(&self->display, rows, count, self->help_page - 1);
    if (self->help_page < self->help_pages)
        hud_badge(&self->display, "H: more", PAINT_ACCENT);
}

static void draw_messages(const viewer *self) {
    const hud *display = &self->display;
    int bottom = display->screen.height - hud_margin(display);
    char text[sizeof self->said.notice];
    if (self->said.problem.message[0]) {
        snprintf(text, sizeof text, "%s  ·  Esc hides this", self->said.problem.message);
        bottom = hud_message(display, bottom, text, PAINT_BAD);
    }
    if (self->said.notice[0])
        bottom = hud_message(display, bottom, self->said.notice, PAINT_TEXT);
    if (self->files.loading.busy && self->now >= self->files.announce_at) {
        snprintf(text, sizeof text, "Loading %s", scenes_name(self));
        hud_progress(display,
                     self->scene ? bottom : display->screen.height / 2 + hud_pixels(display, 20),
                     text, loader_progress(&self->files.loading));
    }
}

void overlay_draw(viewer *self) {
    if (self->help_page)
        draw_help(self);
    else if (self->scene && (self->overlay != OVERLAY_NONE || self->time.recording))
        draw_instruments(self);
    draw_messages(self);
}
