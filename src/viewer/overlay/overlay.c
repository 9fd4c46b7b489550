// Deciding what lies over the picture: panels, messages and markers.
#include "viewer/overlay/overlay.h"

#include "base/error.h"
#include "viewer/handover/handover.h"
#include "viewer/input/actions.h"
#include "viewer/input/keys.h"
#include "viewer/input/pointer.h"
#include "viewer/input/tools.h"
#include "viewer/loading/scenes.h"
#include "viewer/panels/time_bar.h"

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
    static const char *const tools[] = {[TOOL_MEASURE] = "Measure", [TOOL_CIRCLE] = "Spread"};
    const timeline *time = &self->time;
    tool in_hand = self->look_into.in_hand;
    phrase text = make_phrase("%.20s  ·  %s", mode_state(self).text,
                              self->pointer.captured ? "Esc frees the mouse" : "H shows the keys");
    if (time->recording)
        text = make_phrase("Recording %.0f s  ·  R stops", self->now - time->flight.began);
    else if (in_hand != TOOL_NONE)
        text = make_phrase("%s  ·  Esc ends it", tools[in_hand]);
    hud_badge(&self->display, text.text, time->recording ? PAINT_BAD : PAINT_TEXT);
}

static phrase content_phrase(const viewer *self) {
    const rst_scene_counts *counts = &self->counts;
    if (counts->points > counts->triangles)
        return make_phrase("%.30s points", count_phrase(counts->points).text);
    if (counts->triangles == 0 && counts->lines > 0)
        return make_phrase("%.30s lines", count_phrase(counts->lines).text);
    return make_phrase("%.30s triangle%s", count_phrase(counts->triangles).text,
                       counts->triangles == 1 ? "" : "s");
}

// Returns the row below it.
static int draw_card(const viewer *self) {
    const hud *display = &self->display;
    const scene_files *files = &self->files;
    phrase lines[4],
        name = hud_shortened(display, scene_name(&self->options.wanted), display->screen.width / 3);
    int count = 0;
    lines[count++] = files->folder.count < 2
                         ? name
                         : make_phrase("%.60s  (%zu of %zu)", name.text, files->place_in_folder + 1,
                                       files->folder.count);
    lines[count++] =
        make_phrase("%.64s  ·  %.2s is up%s", size_phrase(rst_scene_bounds(self->scene)).text,
                    up_axis_state(self).text + (up_axis_state(self).text[0] == '+'),
                    self->views.first.guessed_up && rst_scene_format(self->scene) != RST_MODEL_GLTF
                        ? " (a guess)"
                        : "");
    lines[count++] = content_phrase(self);
    // A still picture has no frame rate.
    if (self->overlay == OVERLAY_BRIEF && self->history.count > STATS_WARM_UP_FRAMES &&
        !picture_is_refined(&self->picture))
        lines[count++] = make_phrase("%.30s drawn  ·  %.20s",
                                     count_phrase(self->history.draft.stats.triangles_drawn).text,
                                     rate_phrase(&self->history).text);
    return hud_card(display, lines, count);
}

static void draw_instruments(const viewer *self) {
    const hud *display = &self->display;
    const rst_camera *camera = &self->navigation.camera;
    int width = display->screen.width, height = display->screen.height;
    // In a small window the picture needs the room.
    if (width < hud_pixels(display, 250) || height < hud_pixels(display, 180))
        return;
    int below = draw_card(self);
    if (self->overlay == OVERLAY_FULL && self->history.count > 0)
        stats_panel_draw(display, below, &self->history, &self->picture,
                         window_refresh_period(self->window), height >= hud_pixels(display, 500));
    if (width >= hud_pixels(display, 500))
        draw_badge(self);

    rst_camera_matrices matrices;
    if (!camera->sheet_count &&
        rst_camera_get_matrices(camera, NULL, width, height, &matrices, NULL))
        hud_axes(display, &matrices.view);
    if (self->pointer.captured || (self->pointer.dragged && self->pointer.holds == GRIP_CAMERA &&
                                   navigator_orbits(&self->navigation)))
        hud_center_dot(display);
}

static void draw_help(viewer *self) {
    help_row rows[MOST_HELP_ROWS];
    int count = describe_keys(self, rows);
    self->help_pages = help_panel_draw(&self->display, rows, count, &self->help_page);
    if (self->help_page < self->help_pages)
        hud_badge(&self->display, "H: more", PAINT_ACCENT);
}

static bool shows_loading(const viewer *self) {
    return self->files.next.loading.busy && self->now >= self->files.next.announce_at;
}

static bool shows_levels(const viewer *self) {
    return self->files.levels.busy && self->now >= self->files.announce_levels_at &&
           self->overlay != OVERLAY_NONE;
}

bool overlay_shows_progress(const viewer *self) {
    return shows_loading(self) || shows_levels(self);
}

static int draw_choice(const viewer *self, int bottom) {
    const inspection *look_into = &self->look_into;
    bool shows = item_shows(&look_into->tree, look_into->chosen);
    char text[sizeof self->said.notice];
    snprintf(text, sizeof text, "%s  ·  %s  ·  Delete %s, / isolates, Shift+F frames",
             item_name(&look_into->tree, look_into->chosen).text,
             size_phrase(look_into->chosen_box).text, shows ? "hides" : "shows");
    return hud_message(&self->display, bottom, text, PAINT_ACCENT);
}

static void draw_messages(const viewer *self) {
    const hud *display = &self->display;
    const scene_files *files = &self->files;
    int bottom = display->screen.height - hud_margin(display);
    bool busy_elsewhere = self->help_page || self->look_into.grid.count > 0;
    if (shows_time_bar(self) && !busy_elsewhere) {
        time_bar_draw(display, self->time.seconds, timeline_duration(self), self->time.playing);
        bottom = time_bar_area(display).y - hud_margin(display) / 2;
    }
    if (self->look_into.chosen.node && self->overlay != OVERLAY_NONE && !busy_elsewhere)
        bottom = draw_choice(self, bottom);
    char text[sizeof self->said.notice];
    if (self->said.problem.message[0]) {
        snprintf(text, sizeof text, "%s  ·  Esc hides this", self->said.problem.message);
        bottom = hud_message(display, bottom, text, PAINT_BAD);
    }
    if (self->said.notice[0])
        bottom = hud_message(display, bottom, self->said.notice, PAINT_TEXT);
    if (shows_loading(self)) {
        snprintf(text, sizeof text, "Loading %s", scene_name(&files->next.options));
        hud_progress(display,
                     self->scene ? bottom : display->screen.height / 2 + hud_pixels(display, 20),
                     text, task_progress(&files->next.loading));
    } else if (shows_levels(self)) {
        hud_progress(display, bottom, "Building levels of detail", task_progress(&files->levels));
    }
}

static void draw_over_scene(const viewer *self) {
    draw_markers(self);
    if (self->overlay != OVERLAY_NONE || self->time.recording)
        draw_instruments(self);
    if (self->look_into.list_open) {
        list_view list = viewer_list(self);
        list_panel_draw(&list, self->pointer.at);
    }
    if (self->look_into.grid.count > 0)
        draw_spread(self);
}

void overlay_draw(viewer *self) {
    if (self->help_page)
        draw_help(self);
    else if (self->scene)
        draw_over_scene(self);
    draw_messages(self);
}
