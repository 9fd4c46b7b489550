#include "viewer/loading/scenes.h"

#include "base/file_name.h"
#include "platform/clock.h"
#include "platform/files.h"
#include "viewer/handover/handover.h"
#include "viewer/inspect/inspection.h"
#include "viewer/loading/folder.h"
#include "viewer/loading/levels.h"
#include "viewer/navigation/lens.h"
#include "viewer/navigation/space.h"

static const double poll_seconds = 0.2;
static const double quick_load_seconds = 0.15;

const char *scene_name(const option_set *options) {
    const char *path = option_text(options, OPT_SCENE);
    return path ? path + rst_folder_length(path) : "the built-in scene";
}

// ---- Loading

static bool load(task *self) {
    incoming *next = self->context;
    next->scene = load_scene_silently(&next->options, task_note_progress, self, &self->error);
    return next->scene != NULL;
}

static void drop_incoming(incoming *next) {
    task_cancel(&next->loading);
    rst_scene_destroy(&next->scene);
    options_free(&next->options);
}

static bool start_loading(viewer *self, arrival how, const file_list *files, rst_error *error) {
    incoming *next = &self->files.next;
    drop_incoming(next);
    next->how = how;
    next->began = rst_calendar_ns();
    next->announce_at = self->scene ? self->now + quick_load_seconds : 0;
    return session_options_for(&self->options, how, files, &next->options, error) &&
           task_start(&next->loading, load, next, error);
}

static bool load_from_folder(viewer *self, size_t place, rst_error *error) {
    scene_files *files = &self->files;
    files->place_in_folder = place;
    return start_loading(self, files->folder_arrival,
                         &(file_list){&files->folder.paths[place], .count = 1}, error);
}

// `only` is the one path that was named, if there is just one.
static bool open_named(viewer *self, arrival how, const char *only, const file_list *paths,
                       rst_error *error) {
    file_list_free(&self->files.folder);
    if (!only || rst_path_status(only).kind != PATH_FOLDER)
        return start_loading(self, how, paths, error);
    self->files.folder_arrival = how;
    return list_models_in(only, &self->files.folder, error) && load_from_folder(self, 0, error);
}

bool scenes_begin(viewer *self, rst_error *error) {
    const option_set *given = self->params.options;
    const char *only = option_count(given, OPT_SCENE) == 1 ? option_text(given, OPT_SCENE) : NULL;
    return open_named(self, ARRIVAL_NAMED, only, &(file_list){0}, error);
}

void scenes_add_dropped(viewer *self, const char *path) {
    rst_error error;
    if (!file_list_add(&self->files.dropped, path, &error))
        complain(self, &error);
}

void scenes_open_dropped(viewer *self) {
    file_list *dropped = &self->files.dropped;
    rst_error error;
    if (dropped->count > 0 &&
        !open_named(self, ARRIVAL_DROPPED, dropped->count == 1 ? dropped->paths[0] : NULL, dropped,
                    &error))
        complain(self, &error);
    file_list_free(dropped);
}

void scenes_reload(viewer *self) {
    rst_error error;
    if (!self->files.next.loading.busy && !start_loading(self, ARRIVAL_AGAIN, NULL, &error))
        complain(self, &error);
}

void scenes_step(viewer *self, int step) {
    scene_files *files = &self->files;
    const char *shown = option_text(&self->options.wanted, OPT_SCENE);
    rst_error error;
    bool listed = true;
    if (files->folder.count == 0 && shown) {
        files->folder_arrival = ARRIVAL_DROPPED;
        listed = list_models_beside(shown, &files->folder, &files->place_in_folder, &error);
    }
    size_t count = files->folder.count;
    if (listed && count < 2)
        say(self, "There is no other model in this folder");
    else if (!listed ||
             !load_from_folder(self, (files->place_in_folder + count + step) % count, &error))
        complain(self, &error);
}

// ---- A scene has arrived

static void begin_with(viewer *self, const opening *first) {
    const option_set *given = self->params.options;
    navigation_mode mode = first->flies ? NAVIGATION_FLY : NAVIGATION_ORBIT;
    if (option_given(given, OPT_MODE))
        mode = (navigation_mode)option_choice(given, OPT_MODE);
    self->views = (view_memory){.first = *first, .first_mode = mode};
    self->navigation = navigator_create(self->scene, &first->camera);
    navigator_set_mode(&self->navigation, mode);
    self->history = (frame_history){0};
    self->picture.pace = (pacer){0};
    rst_path_destroy(&self->time.recorded);
    self->time.playing = session_has_path(&self->options);
    self->time.seconds = self->time.playing ? 0 : self->options.moment;

    char title[320];
    snprintf(title, sizeof title, "%s - Rastrum", scene_name(&self->options.wanted));
    window_set_title(self->window,
                     option_given(&self->options.wanted, OPT_SCENE) ? title : "Rastrum");
}

static void greet(viewer *self) {
    const char *more = self->files.folder.count > 1  ? "Page Down opens the next file"
                       : timeline_duration(self) > 0 ? "Enter plays"
                                                     : "Tab lists the parts";
    if (self->navigation.mode == NAVIGATION_ORBIT)
        say(self, "Drag to turn  ·  right drag to pan  ·  wheel to zoom  ·  %s", more);
    else
        say(self, "%s move  ·  drag to look  ·  0 shows the %s  ·  %s", keys_at(self, "WASD").text,
            self->navigation.indoors ? "outside" : "inside", more);
}

static void announce(viewer *self, bool again, bool first) {
    const char *warning = rst_scene_warning(self->scene, 0);
    for (size_t i = 0; rst_scene_warning(self->scene, i); i++)
        self->params.print(LINE_WARNING, rst_scene_warning(self->scene, i));
    if (warning)
        say(self, "%s%s", warning, rst_scene_warning(self->scene, 1) ? " (and more warnings)" : "");
    else if (!first)
        say(self, "%s %s", again ? "Reloaded" : "Opened", scene_name(&self->options.wanted));
    else if (self->overlay != OVERLAY_NONE)
        greet(self);
}

static bool show(viewer *self, incoming *next, opening *first, rst_error *error) {
    const canvas *screen = &self->display.screen;
    if (session_show(&self->options, next->scene, &next->options, screen->width, screen->height,
                     first, error))
        return true;
    // A part that was hidden may be gone from the new export.
    size_t count = next->options.count;
    options_remove(&next->options, OPT_HIDE);
    options_remove(&next->options, OPT_ONLY);
    options_remove(&next->options, OPT_ANIMATION);
    return self->scene && next->options.count < count && show(self, next, first, error);
}

static bool take_up_scene(viewer *self, incoming *next, rst_error *error) {
    bool again = next->how == ARRIVAL_AGAIN, is_first = !self->scene;
    if (!again && self->time.recording)
        toggle_recording(self); // the flight belongs to the old scene
    inspection look_into = {0};
    opening first;
    if (!inspection_create(&look_into, next->scene, error) || !show(self, next, &first, error)) {
        inspection_destroy(&look_into);
        return false;
    }
    task_cancel(&self->files.levels);
    look_into.list_open = self->look_into.list_open;
    inspection_destroy(&self->look_into);
    self->look_into = look_into;
    rst_scene_destroy(&self->scene);
    self->scene = next->scene;
    next->scene = NULL;
    self->time.rider = NULL;
    self->pointer.holds = GRIP_NOTHING;

    if (again) {
        navigator_set_scene(&self->navigation, self->scene);
        session_seek(&self->options, self->time.seconds, &first.camera);
    } else {
        begin_with(self, &first);
    }
    self->files.watch = watcher_create(self->scene, next->began);
    options_changed(self, true, NULL);
    dismiss_problem(self);
    announce(self, again, is_first);
    levels_begin(self);
    return true;
}

// Where a folder's first model is broken, there is the next.
static bool finish_loading(viewer *self, rst_error *error) {
    scene_files *files = &self->files;
    bool shown = task_wait(&files->next.loading, error) && take_up_scene(self, &files->next, error);
    drop_incoming(&files->next);
    bool has_next = files->place_in_folder + 1 < files->folder.count;
    if (shown || !(self->scene || has_next))
        return shown;
    complain(self, error);
    return self->scene || load_from_folder(self, files->place_in_folder + 1, error);
}

bool scenes_tend(viewer *self, rst_error *error) {
    scene_files *files = &self->files;
    if (task_has_finished(&files->next.loading) && !finish_loading(self, error))
        return false;
    levels_tend(self, false);
    if (!files->next.loading.busy && option_flag(self->params.options, OPT_WATCH) &&
        self->now >= files->next_poll) {
        files->next_poll = self->now + poll_seconds;
        if (watcher_poll(&files->watch, self->scene))
            scenes_reload(self);
    }
    return true;
}

void scenes_close(viewer *self) {
    drop_incoming(&self->files.next);
    task_cancel(&self->files.levels);
    file_list_free(&self->files.dropped);
    file_list_free(&self->files.folder);
    inspection_destroy(&self->look_into);
    rst_scene_destroy(&self->scene);
}
