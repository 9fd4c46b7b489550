// Which scene is shown: opening, dropping and reloading. The old scene stays up, and can be flown
// through, until the new one is known to be good.
#include "base/file_name.h"
#include "viewer/state.h"

#include <rastrum/load.h>

#include <stdio.h>

static const double poll_seconds = 0.2;
static const double quick_load_seconds = 0.15;

const char *scenes_name(const viewer *self) {
    const scene_files *files = &self->files;
    const char *path = session_scene_path(&self->options, files->loading.busy ? files->loading.files
                                                                              : &files->shown);
    if (!path)
        return "the built-in scene";
    return path + rst_folder_length(path);
}

static bool start_loading(viewer *self, const file_list *wanted, rst_error *error) {
    scene_files *files = &self->files;
    timespec_get(&files->load_began, TIME_UTC);
    files->announce_at = self->scene ? self->now + quick_load_seconds : 0;
    return loader_start(&files->loading, &self->options, wanted, error);
}

void scenes_add_dropped(viewer *self, const char *path) {
    rst_error error;
    if (!file_list_add(&self->files.dropped, path, &error))
        complain(self, &error);
}

bool scenes_open(viewer *self, rst_error *error) {
    scene_files *files = &self->files;
    loader_cancel(&files->loading);
    file_list_free(&files->incoming);
    files->incoming = files->dropped;
    files->dropped = (file_list){0};
    return start_loading(self, &files->incoming, error);
}

void scenes_reload(viewer *self) {
    rst_error error;
    if (!self->files.loading.busy && !start_loading(self, &self->files.shown, &error))
        complain(self, &error);
}

static void begin_with(viewer *self, const rst_camera *opening, bool first) {
    scene_files *files = &self->files;
    file_list_free(&files->shown);
    files->shown = files->incoming;
    files->incoming = (file_list){0};

    navigation_mode mode = first ? (navigation_mode)option_choice(self->params.options, OPT_MODE)
                                 : self->navigation.mode;
    self->navigation = navigator_create(self->scene, opening);
    navigator_set_mode(&self->navigation, mode);
    self->history = (frame_history){0};
    self->named_view = RST_VIEW_DEFAULT;
    self->perspective_fov = 0;
    rst_path_destroy(&self->time.recorded);
    self->time.seconds = 0;
    self->time.playing = session_has_path(&self->options);

    char title[320];
    snprintf(title, sizeof title, "%s - Rastrum", scenes_name(self));
    window_set_title(self->window,
                     session_scene_path(&self->options, &files->shown) ? title : "Rastrum");
}

static void announce(viewer *self, bool again, bool first) {
    const char *warning = rst_scene_warning(self->scene, 0);
    if (warning)
        say(self, "%s%s", warning, rst_scene_warning(self->scene, 1) ? " (and more warnings)" : "");
    else if (!first)
        say(self, "%s %s", again ? "Reloaded" : "Opened", scenes_name(self));
    else if (self->overlay != OVERLAY_NONE && self->navigation.mode != NAVIGATION_ORBIT)
        say(self, "%s move  ·  drag, click or use the arrows to look  ·  2 orbits, 3 walks",
            keys_at(self, "WASD").text);
}

static bool take_up_scene(viewer *self, rst_error *error) {
    scene_files *files = &self->files;
    const file_list *wanted = files->loading.files;
    bool again = wanted == &files->shown, first = !self->scene;
    if (!again && self->time.recording)
        toggle_recording(self); // the flight belongs to the old scene

    rst_scene *scene = loader_collect(&files->loading, error);
    rst_camera opening;
    if (!scene || !session_show(&self->options, scene, wanted, self->display.screen.width,
                                self->display.screen.height, &opening, error)) {
        rst_scene_destroy(&scene);
        return false;
    }
    rst_scene_destroy(&self->scene);
    self->scene = scene;
    if (again)
        navigator_set_scene(&self->navigation, scene);
    else
        begin_with(self, &opening, first);
    files->watch = watcher_create(scene, files->load_began);
    self->picture_changed = true;
    dismiss_problem(self);
    for (size_t i = 0; rst_scene_warning(scene, i); i++)
        self->params.print(LINE_WARNING, rst_scene_warning(scene, i));
    announce(self, again, first);
    return true;
}

bool scenes_tend(viewer *self, rst_error *error) {
    scene_files *files = &self->files;
    if (loader_has_finished(&files->loading) && !take_up_scene(self, error)) {
        if (!self->scene)
            return false;
        complain(self, error);
    }
    if (files->loading.busy) {
        self->overlay_changed |= self->now >= files->announce_at;
    } else if (option_flag(self->params.options, OPT_WATCH) && self->now >= files->next_poll) {
        files->next_poll = self->now + poll_seconds;
        if (watcher_poll(&files->watch, self->scene))
            scenes_reload(self);
    }
    return true;
}

void scenes_close(viewer *self) {
    loader_cancel(&self->files.loading);
    file_list_free(&self->files.shown);
    file_list_free(&self->files.incoming);
    file_list_free(&self->files.dropped);
    rst_scene_destroy(&self->scene);
}
