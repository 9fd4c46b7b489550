// Every key in one table, which both runs them and fills the help. Shift reverses a step.
#include "viewer/input/keys.h"

#include "viewer/handover/handover.h"
#include "viewer/input/actions.h"
#include "viewer/input/tools.h"
#include "viewer/loading/scenes.h"

typedef struct binding {
    const char *keys;    // as the help shows them; NULL for a heading
    const char *meaning; // NULL where the row before speaks for this key too
    int key, reverse_key;
    void (*act)(viewer *self), (*shifted)(viewer *self);
    void (*step)(viewer *self, int step);
    phrase (*state)(const viewer *self);
    bool is_setting; // in place of the four above
    option_id which;
    bool repeats;       // while the key is held
    const char *places; // the keys by their places on a US keyboard, in place of `keys`
} binding;

#define SETTING(name) .is_setting = true, .which = (name)

// clang-format off
static const binding bindings[] = {
    {NULL, .meaning = "Move"},
    {"1  2  3", "Fly, orbit, walk", .state = mode_state},
    {"0", "Go inside, or outside", '0', .act = switch_sides},
    {"Home", "Back to the opening view", KEY_HOME, .act = go_home},
    {"F", "Frame all; with Shift, the chosen part", 'f', .act = frame_everything,
        .shifted = frame_chosen},
    {"", "Move", .places = "WASD"},
    {"", "Rise, sink", .places = "EQ", .state = eye_height_state},
    {"Shift  Alt", .meaning = "Fast, slow"},
    {"Wheel", "Speed; zoom in an orbit", .state = speed_state},
    {"Drag, arrows", .meaning = "Look, or turn around the pivot"},
    {"Middle drag", .meaning = "Pan; in an orbit also right or Shift drag"},
    {"Click  Esc", "Capture the mouse, free it", KEY_ESCAPE, .act = escape},
    {"K", "Collide in flight", 'k', .act = toggle_collision, .state = collision_state},
    {"Space", .meaning = "Jump"},

    {NULL, .meaning = "Look into it"},
    {"Tab", "List the parts, animations and cameras", KEY_TAB, .act = toggle_list},
    {"Double click", .meaning = "Choose a part, and set the pivot"},
    {"[  ]", "Choose the part before, the next", ']', '[', .step = step_chosen, .repeats = true},
    {"Delete", "Hide it; with Shift, show all", KEY_DELETE, .act = hide_chosen,
        .shifted = show_all},
    {"/", "Show it alone", '/', .act = isolate_chosen},
    {"F3", "Add a section; with Shift, remove it", KEY_F(3), .act = add_section,
        .shifted = remove_section},
    {"F4", "Measure", KEY_F(4), .act = toggle_measuring},
    {"F6", "Spread out the parts in a circle", KEY_F(6), .act = toggle_spreading},

    {NULL, .meaning = "Play"},
    {"Enter", "An animation, a path or a flight", KEY_ENTER, .act = toggle_playing,
        .state = playing_state},
    {",  .", "A moment back, on", '.', ',', .step = step_time, .repeats = true},
    {"8", "Animation", '8', .step = step_animation, .state = animation_state},

    {NULL, .meaning = "Camera (Shift steps back)"},
    {"V", "View", 'v', .step = step_view, .state = view_state},
    {"4  5  6", "Front, side, top", '4', .step = view_front},
    {.key = '5', .step = view_side},
    {.key = '6', .step = view_top},
    {"7", "The file's camera", '7', .step = step_camera, .state = camera_state},
    {"P", "Projection", 'p', .step = step_projection, .state = projection_state},
    {"Y", "Stereo", 'y', .step = step_stereo, .state = stereo_state},
    {"9", "Bend up to a bird's-eye view", '9', .act = toggle_birds_eye, .state = bend_state},
    {"-  +", "Field of view", '+', '-', .step = step_fov, .state = fov_state, .repeats = true},
    {"N", "Near plane", 'n', .step = step_near, .state = near_state, .repeats = true},
    {"J", "Far plane", 'j', .step = step_far, .state = far_state, .repeats = true},
    {"Backspace", "Fit both planes", KEY_BACKSPACE, .act = fit_planes},
    {"U", "Up axis", 'u', .step = step_up_axis, .state = up_axis_state},

    {NULL, .meaning = "Picture (Shift steps back)"},
    {"Z", "Wireframe", 'z', .act = toggle_wireframe},
    {"M", "Shading", 'm', SETTING(OPT_SHADING)},
    {"T", "Texture maps", 't', SETTING(OPT_MAPS)},
    {"I", "Texture filter", 'i', SETTING(OPT_FILTER)},
    {"X", "Anti-aliasing", 'x', SETTING(OPT_AA)},
    {"B", "Cull faces", 'b', SETTING(OPT_CULL)},
    {"O", "Shadows", 'o', SETTING(OPT_SHADOWS)},
    {" + drag", "Move the sun", .places = "L", .state = sun_state},
    {"F7", "Look", KEY_F(7), SETTING(OPT_LOOK)},
    {"F8", "Exposure", KEY_F(8), SETTING(OPT_EXPOSURE), .repeats = true},
    {"F2", "Quality while moving", KEY_F(2), .act = toggle_full_size, .state = full_size_state},

    {NULL, .meaning = "Hand over"},
    {"C", "Print and copy the camera", 'c', .act = print_camera},
    {"F12", "Screenshot, with its render command", KEY_F(12), .act = take_screenshot},
    {"F9", "Add this view to a suite", KEY_F(9), .act = add_to_suite},
    {"R", "Record a flight", 'r', .act = toggle_recording, .state = recording_state},

    {NULL, .meaning = "Window"},
    {"Drop a file", .meaning = "Open it, or a folder"},
    {"PgUp  PgDn", "The file before, the next", KEY_PAGE_DOWN, KEY_PAGE_UP, .step = scenes_step},
    {"F5", "Reload the scene", KEY_F(5), .act = scenes_reload, .state = watch_state},
    {"G", "Overlay", 'g', .step = step_overlay, .state = overlay_state},
    {"F11", "Full screen", KEY_F(11), .act = toggle_full_screen, .state = full_screen_state},
    {"H", "These keys", 'h', .act = turn_help_page},
    {"Ctrl+Q", .meaning = "Quit"},
};
// clang-format on

_Static_assert(COUNT_OF(bindings) <= MOST_HELP_ROWS, "the help has no room for all the keys");

static phrase state_of(const viewer *self, const binding *bound) {
    if (bound->is_setting)
        return session_value(&self->options, bound->which);
    return bound->state ? bound->state(self) : (phrase){""};
}

static void run_binding(viewer *self, const binding *bound, const input *key) {
    // Where + itself needs Shift, that must not reverse it.
    bool back = bound->reverse_key ? key->code == bound->reverse_key : key->shift;
    if (bound->act) {
        (back && bound->shifted ? bound->shifted : bound->act)(self);
        return;
    }
    if (bound->is_setting)
        step_setting(self, bound->which, back ? -1 : 1);
    else
        bound->step(self, back ? -1 : 1);
    if (bound->is_setting || bound->state)
        say(self, "%s: %s", bound->meaning, state_of(self, bound).text);
}

// Such keys are habits from other programs, and must not throw a switch here.
static void control_key_pressed(viewer *self, int key) {
    if (key == 'q')
        self->quitting = true;
    else if (key == 'c' && self->scene)
        print_camera(self);
    else if (key == 'o')
        say(self,
            "To open a file, drop it on the window. Page Down opens the next in this folder.");
}

void key_pressed(viewer *self, const input *key) {
    if (key->ctrl && !key->repeat)
        control_key_pressed(self, key->code);
    if (key->ctrl || !self->scene)
        return;
    if (key->code >= '1' && key->code <= '1' + NAVIGATION_WALK && !key->repeat)
        choose_mode(self, key->code - '1');
    for (const binding *bound = bindings; bound < bindings + COUNT_OF(bindings); bound++)
        if ((key->code == bound->key || key->code == bound->reverse_key) &&
            (bound->repeats || !key->repeat))
            run_binding(self, bound, key);
}

int describe_keys(const viewer *self, help_row *rows) {
    int count = 0;
    for (const binding *bound = bindings; bound < bindings + COUNT_OF(bindings); bound++) {
        phrase keys = keys_at(self, bound->places ? bound->places : "");
        if (bound->meaning)
            rows[count++] =
                (help_row){make_phrase("%.8s%s", keys.text, bound->keys ? bound->keys : ""),
                           bound->meaning, state_of(self, bound)};
    }
    return count;
}
