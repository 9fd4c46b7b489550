// A running viewer, and the parts that it is made of.
#ifndef VIEWER_STATE_H
#define VIEWER_STATE_H

#include "viewer/handover/recorder.h"
#include "viewer/inspect/inspection.h"
#include "viewer/loading/task.h"
#include "viewer/loading/watch.h"
#include "viewer/navigation/navigation.h"
#include "viewer/panels/stats_panel.h"
#include "viewer/session/session.h"
#include "viewer/viewer.h"
#include "viewer/window/window.h"

typedef enum overlay_level { OVERLAY_FULL, OVERLAY_BRIEF, OVERLAY_NONE } overlay_level;

// A scene on its way in.
typedef struct incoming {
    task loading;
    option_set options;
    arrival how;
    rst_scene *scene;
    int64_t began;      // by rst_calendar_ns()
    double announce_at; // a quick load is not worth a progress bar
} incoming;

typedef struct scene_files {
    incoming next;
    task levels; // of detail, for the scene that is shown
    bool has_levels;
    double announce_levels_at;
    file_list dropped;
    file_list folder; // what Page Up and Page Down go through; empty until it is needed
    size_t place_in_folder;
    arrival folder_arrival;
    watcher watch;
    double next_poll;
} scene_files;

// What a pressed button has taken hold of.
typedef enum grip {
    GRIP_CAMERA,
    GRIP_SCROLL_BAR,
    GRIP_TIME,
    GRIP_SECTION,
    GRIP_CIRCLE,
    GRIP_NOTHING
} grip;

typedef struct pointer_state {
    int button; // the one that is down, or 0
    grip holds;
    int section; // that it holds
    point at, pressed_at;
    bool dragged, captured;
} pointer_state;

typedef struct timeline {
    bool playing, recording;
    double seconds; // into what is played
    recorder flight;
    rst_path *recorded;    // the last flight, which is played in place of the options' path
    const rst_node *rider; // whose camera is followed, in place of either
} timeline;

// What the camera keys remember.
typedef struct view_memory {
    opening first;
    navigation_mode first_mode;
    rst_view named;
    double perspective_fov;
    rst_vec3 eye_before_leveling, leveled_eye; // see step_projection()
    phrase solid_shading;                      // to return to from the wireframe
} view_memory;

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
    rst_scene_counts counts;
    scene_files files;
    inspection look_into;

    navigator navigation;
    unsigned held, tapped; // controls: down now, and pressed since the last frame
    pointer_state pointer;
    timeline time;
    view_memory views;

    picture picture;
    bool picture_changed, overlay_changed;
    bool undrawable; // the picture failed, and is not tried again until it changes
    hud display;
    frame_history history;
    overlay_level overlay;
    messages said;
    int help_page, help_pages; // the page counts from 1, and is 0 while the help is closed
} viewer;

subject viewer_subject(const viewer *self);

// Shows a line for a few seconds.
void say(viewer *self, const char *format, ...) __attribute__((format(printf, 2, 3)));

// Shows a failure that the viewer lives through, and prints it.
void complain(viewer *self, const rst_error *error);
void dismiss_problem(viewer *self);

// More than the camera has changed.
void content_changed(viewer *self);

// Takes up a change of the options, or complains of `error` if it was not `made`. Returns `made`.
bool options_changed(viewer *self, bool made, const rst_error *error);

// Where the window shows a point of the world. False for what lies behind the eye.
bool find_on_screen(const viewer *self, rst_vec3 position, point *at);

// What the user's keyboard has at the places of those capitals on a US keyboard.
phrase keys_at(const viewer *self, const char *places);

// Three digits, without an exponent for large numbers.
phrase length_phrase(double length);
phrase size_phrase(rst_box box);

#endif
