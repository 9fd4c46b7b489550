// A running viewer, and the parts that it is made of.
#ifndef VIEWER_STATE_H
#define VIEWER_STATE_H

#include "viewer/handover/recorder.h"
#include "viewer/loading/loader.h"
#include "viewer/loading/watch.h"
#include "viewer/navigation/navigation.h"
#include "viewer/overlay/help_panel.h"
#include "viewer/overlay/stats_panel.h"
#include "viewer/viewer.h"
#include "viewer/window/window.h"

typedef enum overlay_level { OVERLAY_FULL, OVERLAY_BRIEF, OVERLAY_NONE } overlay_level;

typedef struct scene_files {
    file_list shown, incoming, dropped;
    loader loading; // of `shown` again, or of `incoming`
    struct timespec load_began;
    double announce_at; // a quick load is not worth a progress bar
    watcher watch;
    double next_poll;
} scene_files;

typedef struct pointer_state {
    int button; // the one that is down, or 0
    point pressed_at;
    bool dragged, captured;
} pointer_state;

typedef struct timeline {
    bool playing, recording;
    double seconds; // into what is played
    recorder flight;
    rst_path *recorded; // the last flight, which is played in place of the options' path
} timeline;

typedef struct messages {
    char notice[1200];
    double notice_until;
    rst_error problem; // stays up until it is dismissed or mended
} messages;

typedef struct viewer {
    viewer_params params;
    session options;
    window *window;
    double now;
    bool quitting;

    rst_scene *scene; // NULL until the first has loaded
    scene_files files;

    navigator navigation;
    unsigned held, tapped; // controls: down now, and pressed since the last frame
    pointer_state pointer;
    timeline time;
    rst_view named_view;
    double perspective_fov;

    picture picture;
    bool picture_changed, overlay_changed;
    bool undrawable; // the picture failed, and is not tried again until it changes
    hud display;
    frame_history history;
    overlay_level overlay;
    messages said;
    int help_page, help_pages; // the page counts from 1, and is 0 while the help is closed
} viewer;

static inline subject viewer_subject(const viewer *self) {
    return (subject){self->scene, &self->navigation.camera, session_params(&self->options)};
}

// ---- overlay.c

// Shows a line for a few seconds.
void say(viewer *self, const char *format, ...) __attribute__((format(printf, 2, 3)));

// Shows a failure that the viewer lives through, and prints it.
void complain(viewer *self, const rst_error *error);
void dismiss_problem(viewer *self);

// Makes the font suit the window.
bool overlay_prepare(viewer *self, rst_error *error);
void overlay_draw(viewer *self);

// ---- keys.c

enum { MOST_HELP_ROWS = 48 };

void key_pressed(viewer *self, const input *key);

// What the user's keyboard has at the places of those capitals on a US keyboard.
phrase keys_at(const viewer *self, const char *places);

// Fills `rows` with every key and its state, and returns their number.
int describe_keys(const viewer *self, help_row *rows);

// ---- pointer.c

void pointer_input(viewer *self, const input *event);
void pointer_release(viewer *self);

// ---- scenes.c

void scenes_add_dropped(viewer *self, const char *path);

// Opens the dropped files; at the start, when there are none, those of the command line.
bool scenes_open(viewer *self, rst_error *error);
void scenes_reload(viewer *self);

// Takes up a finished load, and looks for changed files. Fails when there is no scene to go on
// with.
bool scenes_tend(viewer *self, rst_error *error);

// The name of the scene that is being loaded, else of the one that is shown.
const char *scenes_name(const viewer *self);
void scenes_close(viewer *self);

// ---- handover.c

void print_camera(viewer *self);
void take_screenshot(viewer *self);
void toggle_recording(viewer *self);
void toggle_playing(viewer *self);

// Of the path or the animation that can be played; 0 when there is none.
double timeline_duration(const viewer *self);

// Plays and records for one frame.
void timeline_advance(viewer *self, double seconds);

// The user has taken the camera, so a path lets go of it.
void timeline_yield(viewer *self);

#endif
