// What the list holds: the file's animations, its cameras, and its parts, each under a heading.
#include "viewer/input/tools.h"

#include "viewer/handover/handover.h"
#include "viewer/navigation/moves.h"

typedef enum chapter { CHAPTER_ANIMATIONS, CHAPTER_CAMERAS, CHAPTER_PARTS, CHAPTER_COUNT } chapter;

static size_t chapter_length(const viewer *self, chapter which) {
    const inspection *look_into = &self->look_into;
    const size_t lengths[] = {look_into->clip_count, look_into->camera_count,
                              look_into->tree.row_count};
    return lengths[which];
}

// The row of its heading. An empty chapter has none.
static size_t chapter_start(const viewer *self, chapter which) {
    size_t row = 0;
    for (chapter before = 0; before < which; before++)
        row += chapter_length(self, before) + (chapter_length(self, before) > 0);
    return row;
}

static chapter chapter_at(const viewer *self, size_t row) {
    chapter which = CHAPTER_PARTS;
    while (row < chapter_start(self, which))
        which--;
    return which;
}

// ---- Animations and cameras

static phrase clip_name(const viewer *self, size_t index) {
    const char *name = rst_scene_clip(self->scene, index)->name;
    return *name ? make_phrase("%s", name) : make_phrase("animation %zu", index);
}

// The first that plays, or their count.
static size_t playing_clip(const viewer *self) {
    size_t index = 0;
    while (index < self->look_into.clip_count && !rst_scene_clip(self->scene, index)->playing)
        index++;
    return index;
}

static void play_clip(viewer *self, size_t index) {
    rst_error error;
    bool set = session_set(&self->options, OPT_ANIMATION, make_phrase("%zu", index).text, &error);
    if (!options_changed(self, set, &error))
        return;
    rst_path_destroy(&self->time.recorded);
    timeline_seek(self, 0);
    self->time.playing = true;
}

void step_animation(viewer *self, int step) {
    if (self->look_into.clip_count > 0)
        play_clip(self, stepped(playing_clip(self), step, self->look_into.clip_count));
}

phrase animation_state(const viewer *self) {
    size_t index = playing_clip(self);
    return index < self->look_into.clip_count ? clip_name(self, index) : make_phrase("none");
}

static void ride_camera(viewer *self, size_t index) {
    const rst_node *node = self->look_into.cameras[index];
    rst_camera camera = camera_of_node(node, &self->navigation.camera);
    timeline_yield(self);
    navigator_set_mode(&self->navigation, NAVIGATION_FLY);
    navigator_glide(&self->navigation, &camera);
    self->time.rider = node;
    self->picture_changed = true;
}

void step_camera(viewer *self, int step) {
    const inspection *look_into = &self->look_into;
    size_t index = 0;
    while (index < look_into->camera_count && look_into->cameras[index] != self->time.rider)
        index++;
    if (look_into->camera_count > 0)
        ride_camera(self, stepped(index, step, look_into->camera_count));
}

phrase camera_state(const viewer *self) {
    return make_phrase("%s", self->time.rider ? rst_node_describe(self->time.rider)->name : "none");
}

// ---- Rows

static list_row part_row(const viewer *self, size_t index) {
    const part_tree *tree = &self->look_into.tree;
    item what = tree->rows[index].what;
    row_switch open = item_is_open(tree, what) ? SWITCH_ON : SWITCH_OFF;
    return (list_row){item_name(tree, what),
                      count_phrase(item_primitives(tree, what)),
                      tree->rows[index].depth,
                      .chosen = same_item(what, self->look_into.chosen),
                      .open = item_folds(tree, what) ? open : SWITCH_NONE,
                      .shown = item_shows(tree, what) ? SWITCH_ON : SWITCH_OFF};
}

static list_row row_at(const void *context, size_t row) {
    static const char *const headings[] = {"Animations", "Cameras", "Parts"};
    const viewer *self = context;
    chapter which = chapter_at(self, row);
    if (row == chapter_start(self, which))
        return (list_row){make_phrase("%s", headings[which]), .is_heading = true};
    size_t index = row - chapter_start(self, which) - 1;
    if (which == CHAPTER_PARTS)
        return part_row(self, index);
    if (which == CHAPTER_CAMERAS) {
        const rst_node *node = self->look_into.cameras[index];
        return (list_row){make_phrase("%s", rst_node_describe(node)->name),
                          .chosen = node == self->time.rider};
    }
    const rst_clip *clip = rst_scene_clip(self->scene, index);
    return (list_row){clip_name(self, index), make_phrase("%.1f s", clip->duration),
                      .chosen = clip->playing};
}

list_view viewer_list(const viewer *self) {
    size_t count = chapter_start(self, CHAPTER_COUNT), room = list_panel_capacity(&self->display);
    size_t last_first = count > room ? count - room : 0, first = self->look_into.list_first;
    return (list_view){&self->display, count, first < last_first ? first : last_first, row_at,
                       self};
}

void toggle_list(viewer *self) {
    self->look_into.list_open ^= true;
    self->overlay_changed = true;
}

void list_scroll(viewer *self, double rows) {
    self->look_into.list_first = (size_t)fmax((double)viewer_list(self).first + rows, 0);
    self->overlay_changed = true;
}

void list_show_row(viewer *self, size_t tree_index) {
    double row = (double)(chapter_start(self, CHAPTER_PARTS) + 1 + tree_index);
    double first = (double)viewer_list(self).first;
    double room = (double)list_panel_capacity(&self->display);
    if (row < first || row >= first + room)
        list_scroll(self, row - floor(room / 2) - first);
}

static void press_row(viewer *self, list_hit hit, bool twice) {
    chapter which = chapter_at(self, hit.index);
    size_t index = hit.index - chapter_start(self, which) - 1;
    if (which != CHAPTER_PARTS) {
        (which == CHAPTER_CAMERAS ? ride_camera : play_clip)(self, index);
        return;
    }
    item what = self->look_into.tree.rows[index].what;
    rst_error error;
    if (hit.zone == ZONE_EYE) {
        toggle_item(self, what);
    } else if (hit.zone == ZONE_ROW) {
        choose_item(self, what);
        if (twice)
            frame_chosen(self);
    } else if (!part_tree_toggle(&self->look_into.tree, what, &error)) {
        complain(self, &error);
    }
}

void list_press(viewer *self, list_hit hit, bool twice) {
    static void (*const buttons[])(viewer *) = {[BUTTON_HIDE] = hide_chosen,
                                                [BUTTON_ISOLATE] = isolate_chosen,
                                                [BUTTON_FRAME] = frame_chosen,
                                                [BUTTON_SHOW_ALL] = show_all};
    self->overlay_changed = true;
    if (hit.zone == ZONE_BUTTON)
        buttons[hit.index](self);
    else if (hit.zone == ZONE_SCROLL)
        self->look_into.list_first = hit.index;
    else if (hit.zone != ZONE_BLANK && hit.zone != ZONE_OUTSIDE)
        press_row(self, hit, twice);
}
