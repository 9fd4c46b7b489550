// Every key in one table, which both runs them and fills the help. Shift reverses a step.
#include "viewer/input/actions.h"

typedef struct binding {
    const char *keys; // as the help shows them; NULL for a heading
    const char *meaning;
    int key, reverse_key;
    void (*act)(viewer *self);
    void (*step)(viewer *self, int step);
    phrase (*state)(const viewer *self);
    bool is_setting; // in place of the three above
    setting which;
    bool repeats;       // while the key is held
    const char *places; // the keys by their places on a US keyboard, in place of `keys`
} binding;

#define SETTING(name) .is_setting = true, .which = (name)

// clang-format off
static const binding bindings[] = {
    {NULL, .meaning = "Move"},
    {"1  2  3", "Fly, orbit, walk", .state = mode_state},
    {"", "Move", .places = "WASD"},
    {"", "Rise, sink", .places = "EQ", .state = eye_height_state},
    {"Shift  Alt", .meaning = "Fast, slow"},
    {"Wheel", "Speed; zoom in an orbit", .state = speed_state},
    {"Drag, arrows", .meaning = "Look, or turn around the pivot"},
    {"Middle drag", .meaning = "Pan; in an orbit also right or Shift drag"},
    {"Click  Esc", "Capture the mouse, free it", KEY_ESCAPE, .act = escape},
    {"Double click", .meaning = "Set the pivot, name the part"},
    {"F", "Frame everything", 'f', .act = frame_everything},
    {"K", "Collide in flight", 'k', .act = toggle_collision, .state = collision_state},
    {"Space", .meaning = "Jump"},

    {NULL, .meaning = "Camera"},
    {"V", "View", 'v', .step = step_view, .state = view_state},
    {"P", "Projection", 'p', .step = step_projection, .state = projection_state},
    {"Y", "Stereo", 'y', .step = step_stereo, .state = stereo_state},
    {"-  +", "Field of view", '+', '-', .step = step_fov, .state = fov_state, .repeats = true},
    {"N", "Near plane", 'n', .step = step_near, .state = near_state, .repeats = true},
    {"J", "Far plane", 'j', .step = step_far, .state = far_state, .repeats = true},
    {"Backspace", "Fit both planes", KEY_BACKSPACE, .act = fit_planes},
    {"U", "Up axis", 'u', .step = step_up_axis, .state = up_axis_state},

    {NULL, .meaning = "Picture (Shift steps back)"},
    {"M", "Shading", 'm', SETTING(SETTING_SHADING)},
    {"T", "Texture maps", 't', SETTING(SETTING_MAPS)},
    {"I", "Texture filter", 'i', SETTING(SETTING_FILTER)},
    {"X", "Anti-aliasing", 'x', SETTING(SETTING_SAMPLES)},
    {"B", "Cull faces", 'b', SETTING(SETTING_CULL)},
    {"O", "Shadows", 'o', SETTING(SETTING_SHADOWS)},
    {" + drag", "Move the sun", .places = "L", .state = sun_state},
    {"F2", "Size while moving", KEY_F2, .act = toggle_full_size, .state = full_size_state},

    {NULL, .meaning = "Hand over"},
    {"C", "Print and copy the camera", 'c', .act = print_camera},
    {"F12", "Screenshot, with its render command", KEY_F12, .act = take_screenshot},
    {"R", "Record a flight", 'r', .act = toggle_recording, .state = recording_state},
    {"Enter", "Play it, a path or an animation", KEY_ENTER, .act = toggle_playing,
        .state = playing_state},

    {NULL, .meaning = "Window"},
    {"Drop a file", .meaning = "Open it"},
    {"F5", "Reload the scene", KEY_F5, .act = scenes_reload, .state = watch_state},
    {"G", "Overlay", 'g', .step = step_overlay, .state = overlay_state},
    {"F11", "Full screen", KEY_F11, .act = toggle_full_screen, .state = full_screen_state},
    {"H", "These keys", 'h', .act = turn_help_page},
    {"Ctrl+Q", .meaning = "Quit"},
};
// clang-format on

_Static_assert(COUNT_OF(bindings) <= MOST_HELP_ROWS, "the help has no room for all the keys");

static phrase state_of(const viewer *self, const binding *bound) {
    if (bound->is_setting)
        return session_setting_value(&self->options, bound->which);
    return bound->state ? bound->state(self) : (phrase){""};
}

static void run_binding(viewer *self, const binding *bound, const input *key) {
    // Where + itself needs Shift, that must not reverse it.
    bool back = bound->reverse_key ? key->code == bound->reverse_key : key->shift;
    if (bound->act) {
        bound->act(self);
        return;
    }
    if (bound->is_setting)
        step_setting(self, bound->which, back ? -1 : 1);
    else
        bound->step(self, back ? -1 : 1);
    say(self, "%s: %s", bound->meaning, state_of(self, bound).text);
}

void key_pressed(viewer *self, const input *key) {
    self->quitting |= key->ctrl && key->code == 'q';
    if (!self->scene)
        return;
    if (key->code >= '1' && key->code <= '1' + NAVIGATION_WALK && !key->repeat)
        choose_mode(self, key->code - '1');
    for (const binding *bound = bindings; bound < bindings + COUNT_OF(bindings); bound++)
        if ((key->code == bound->key || key->code == bound->reverse_key) &&
            (bound->repeats || !key->repeat))
            run_binding(self, bound, key);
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

int describe_keys(const viewer *self, help_row *rows) {
    for (size_t i = 0; i < COUNT_OF(bindings); i++) {
        const binding *bound = &bindings[i];
        phrase keys = keys_at(self, bound->places ? bound->places : "");
        rows[i] = (help_row){make_phrase("%.8s%s", keys.text, bound->keys ? bound->keys : ""),
                             bound->meaning, state_of(self, bound)};
    }
    return COUNT_OF(bindings);
}
