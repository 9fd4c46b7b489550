#include "viewer/input/actions.h"

#include "viewer/handover/handover.h"
#include "viewer/input/pointer.h"
#include "viewer/input/tools.h"
#include "viewer/navigation/lens.h"
#include "viewer/navigation/moves.h"
#include "viewer/navigation/space.h"

static phrase word(const char *text) {
    return make_phrase("%s", text);
}

static phrase on_or_off(bool on) {
    return word(on ? "on" : "off");
}

// ---- Moving

void choose_mode(viewer *self, navigation_mode mode) {
    timeline_yield(self);
    navigator_set_mode(&self->navigation, mode);
    self->picture_changed = true;
    if (mode == NAVIGATION_FLY) {
        say(self, "Fly: %s move, %s rise and sink, the wheel sets the speed",
            keys_at(self, "WASD").text, keys_at(self, "EQ").text);
    } else if (mode == NAVIGATION_ORBIT) {
        pointer_release(self);
        say(self,
            "Orbit: drag turns, right drag pans, the wheel zooms, a double click sets the pivot");
    } else {
        say(self, "Walk: Space jumps, %s make you taller and shorter", keys_at(self, "EQ").text);
    }
}

phrase mode_state(const viewer *self) {
    static const char *const names[] = {"Fly", "Orbit", "Walk"};
    return word(names[self->navigation.mode]);
}

phrase eye_height_state(const viewer *self) {
    const navigator *navigation = &self->navigation;
    if (navigation->mode != NAVIGATION_WALK)
        return word("");
    return make_phrase("eye height %.20s", length_phrase(navigation->person.eye_height).text);
}

phrase speed_state(const viewer *self) {
    return make_phrase("%.20s units/s", length_phrase(navigator_speed(&self->navigation)).text);
}

void toggle_collision(viewer *self) {
    self->navigation.collides = !self->navigation.collides;
    say(self, "Collide in flight: %s", collision_state(self).text);
}

phrase collision_state(const viewer *self) {
    return on_or_off(self->navigation.collides);
}

// ---- The camera

// For a change that is made in place. It ends a glide first, which would undo it.
static rst_camera *changed_camera(viewer *self) {
    if (!self->time.recorded) // a recorded flight takes any lens
        timeline_yield(self);
    navigator_settle(&self->navigation);
    self->picture_changed = true;
    return &self->navigation.camera;
}

static void glide_to_framing(viewer *self, rst_camera camera, rst_framing_params framing) {
    framing.width = self->display.screen.width;
    framing.height = self->display.screen.height;
    rst_camera_frame(&camera, self->scene, &framing);
    camera_pivot_within(&camera, rst_scene_bounds(self->scene));
    timeline_yield(self);
    navigator_glide(&self->navigation, &camera);
    self->picture_changed = true;
}

void frame_everything(viewer *self) {
    fit_planes(self);
    rst_camera camera = self->navigation.camera;
    camera_take_in_hand(&camera);
    glide_to_framing(self, camera, (rst_framing_params){.keep_direction = true});
    say(self, "Framed everything");
}

// A named view starts from a plain camera, so that nothing of the last one shows in it.
static void show_named_view(viewer *self, rst_vec3 up) {
    const rst_camera *camera = changed_camera(self);
    if (camera->projection == RST_PROJECTION_PERSPECTIVE)
        self->views.perspective_fov = camera->fov;
    glide_to_framing(self, (rst_camera){.up = up, .fov = self->views.perspective_fov},
                     (rst_framing_params){.view = self->views.named});
}

void step_view(viewer *self, int step) {
    self->views.named = cycled(self->views.named, step, RST_VIEW_SHEET + 1);
    show_named_view(self, self->navigation.camera.up);
}

static void choose_view(viewer *self, rst_view view) {
    self->views.named = view;
    show_named_view(self, self->navigation.camera.up);
    say(self, "View: %s  ·  Home returns", view_state(self).text);
}

void view_front(viewer *self, int step) {
    choose_view(self, step > 0 ? RST_VIEW_FRONT : RST_VIEW_BACK);
}

void view_side(viewer *self, int step) {
    choose_view(self, step > 0 ? RST_VIEW_RIGHT : RST_VIEW_LEFT);
}

void view_top(viewer *self, int step) {
    choose_view(self, step > 0 ? RST_VIEW_TOP : RST_VIEW_BOTTOM);
}

// A walker lands at once, and the others glide.
static void go_to(viewer *self, const rst_camera *camera, navigation_mode mode) {
    changed_camera(self);
    pointer_release(self);
    self->views.named = RST_VIEW_DEFAULT;
    navigator_set_mode(&self->navigation, mode == NAVIGATION_WALK ? NAVIGATION_FLY : mode);
    navigator_glide(&self->navigation, camera);
    if (mode == NAVIGATION_WALK)
        navigator_set_mode(&self->navigation, mode);
}

void go_home(viewer *self) {
    go_to(self, &self->views.first.camera, self->views.first_mode);
    say(self, "The opening view");
}

void switch_sides(viewer *self) {
    const navigator *navigation = &self->navigation;
    const canvas *screen = &self->display.screen;
    bool was_inside = !navigator_orbits(navigation);
    rst_camera camera = {.up = navigation->camera.up};
    rst_camera_frame(&camera, self->scene,
                     rst_framing_params(.view = was_inside ? RST_VIEW_DEFAULT : RST_VIEW_INSIDE,
                                        .width = screen->width, .height = screen->height));
    camera_pivot_within(&camera, rst_scene_bounds(self->scene));
    go_to(self, &camera, was_inside ? NAVIGATION_ORBIT : NAVIGATION_FLY);
    if (was_inside)
        say(self, "Outside: drag to turn it");
    else
        say(self, "Inside: %s move, and dragging looks around", keys_at(self, "WASD").text);
}

phrase view_state(const viewer *self) {
    return word(rst_view_name(self->views.named));
}

void step_projection(viewer *self, int step) {
    rst_camera *camera = changed_camera(self);
    if (self->navigation.strayed) // what is in the middle keeps its size
        navigator_focus(&self->navigation);
    // A parallel view that looks up from inside would see the floor from below. So it is made
    // level, and the next projection looks up again if the eye has stayed.
    view_memory *views = &self->views;
    if (camera->projection == RST_PROJECTION_ORTHOGRAPHIC &&
        vec3_is_zero(vec3_sub(camera->eye, views->leveled_eye)))
        camera->eye = views->eye_before_leveling;
    lens_step_projection(camera, self->scene, step, &views->perspective_fov);
    double pitch = rst_camera_get_pose(camera).pitch;
    if (camera->near_plane == RST_PLANE_AT_EYE && pitch > 0) {
        views->eye_before_leveling = camera->eye;
        camera_orbit(camera, 0, -pitch);
        navigator_settle(&self->navigation);
        views->leveled_eye = camera->eye;
    }
    if (navigator_orbits(&self->navigation))
        pointer_release(self);
}

phrase projection_state(const viewer *self) {
    static const char *const names[] = {"perspective", "orthographic", "fisheye", "panorama"};
    const rst_camera *camera = &self->navigation.camera;
    return word(camera->oblique_scale ? "oblique" : names[camera->projection]);
}

void step_stereo(viewer *self, int step) {
    rst_camera *camera = changed_camera(self);
    if (self->navigation.strayed) // the eyes converge on the target
        navigator_focus(&self->navigation);
    lens_step_stereo(camera, step);
}

phrase stereo_state(const viewer *self) {
    static const char *const names[] = {"off", "side by side", "anaglyph", "left eye", "right eye"};
    const rst_camera *camera = &self->navigation.camera;
    return word(lens_allows_stereo(camera) ? names[camera->stereo] : "only in perspective");
}

void toggle_birds_eye(viewer *self) {
    lens_toggle_birds_eye(changed_camera(self), self->scene);
    say(self, "Bend: %s", bend_state(self).text);
}

phrase bend_state(const viewer *self) {
    const rst_camera *camera = &self->navigation.camera;
    return lens_allows_stereo(camera) ? on_or_off(lens_is_bent(camera))
                                      : word("only in perspective");
}

void step_fov(viewer *self, int step) {
    lens_step_fov(changed_camera(self), step);
}

phrase fov_state(const viewer *self) {
    const rst_camera *camera = &self->navigation.camera;
    if (camera->projection == RST_PROJECTION_ORTHOGRAPHIC)
        return make_phrase("%.20s units high", length_phrase(camera_picture_height(camera)).text);
    return make_phrase("%.0f°", lens_fov(camera));
}

static phrase plane_state(double distance) {
    if (distance == RST_PLANE_AT_EYE)
        return word("at the eye");
    return distance ? length_phrase(distance) : word("fitted");
}

// Both keys cut further into the scene, and with Shift back out of it.
void step_near(viewer *self, int step) {
    lens_step_near(changed_camera(self), self->scene, step);
}

phrase near_state(const viewer *self) {
    return plane_state(self->navigation.camera.near_plane);
}

void step_far(viewer *self, int step) {
    lens_step_far(changed_camera(self), self->scene, -step);
}

phrase far_state(const viewer *self) {
    return plane_state(self->navigation.camera.far_plane);
}

void fit_planes(viewer *self) {
    lens_fit_planes(changed_camera(self));
    say(self, "Near and far planes: fitted");
}

void step_up_axis(viewer *self, int step) {
    self->views.first.guessed_up = false;
    show_named_view(self, next_up_axis(world_up(&self->navigation.camera), step));
}

phrase up_axis_state(const viewer *self) {
    return word(up_axis_name(world_up(&self->navigation.camera)));
}

// ---- The picture

void step_setting(viewer *self, option_id id, int step) {
    rst_error error;
    options_changed(self, session_step(&self->options, id, step, &error), &error);
}

// The solid shading is left to the look where it came from there.
void toggle_wireframe(viewer *self) {
    session *options = &self->options;
    bool was_on = session_params(options)->shading == RST_SHADING_WIREFRAME;
    if (!was_on)
        self->views.solid_shading =
            make_phrase("%s", option_given(&options->wanted, OPT_SHADING)
                                  ? option_text(&options->wanted, OPT_SHADING)
                                  : "");
    const char *next = was_on ? self->views.solid_shading.text : "wireframe";
    option_set edit;
    rst_error error;
    bool made = session_begin(options, &edit, &error);
    options_remove(&edit, OPT_SHADING);
    made = made && (!*next || options_set(&edit, OPT_SHADING, next, &error));
    made = session_commit(options, &edit, made, &error);
    if (made && was_on &&
        session_params(options)->shading == RST_SHADING_WIREFRAME) // by the scene file
        made = session_set(options, OPT_SHADING, "phong", &error);
    options_changed(self, made, &error);
}

// A camera at the origin that looks at the sun, to turn it and to read its angles.
static rst_camera sun_sight(const viewer *self) {
    rst_vec3 up = world_up(&self->navigation.camera);
    return (rst_camera){.target = vec3_normalize(session_sun(&self->options, up)), .up = up};
}

void move_sun(viewer *self, double around, double upward) {
    rst_camera sight = sun_sight(self);
    camera_look(&sight, around, upward);
    rst_error error;
    if (session_set_sun(&self->options, rounded_point(sight.target, 10), &error)) {
        content_changed(self);
        say(self, "Sun: %s", sun_state(self).text);
    } else {
        say(self, "%s", error.message);
    }
}

phrase sun_state(const viewer *self) {
    rst_camera sight = sun_sight(self);
    rst_pose sun = rst_camera_get_pose(&sight);
    return make_phrase("%.0f° round, %.0f° high", fmod(sun.yaw + 540, 360), sun.pitch);
}

void toggle_full_size(viewer *self) {
    self->picture.always_full = !self->picture.always_full;
    say(self, "Quality while moving: %s", full_size_state(self).text);
}

phrase full_size_state(const viewer *self) {
    return word(self->picture.always_full ? "always full" : "as speed allows");
}

// ---- The window

phrase recording_state(const viewer *self) {
    return on_or_off(self->time.recording);
}

phrase playing_state(const viewer *self) {
    return on_or_off(self->time.playing);
}

phrase watch_state(const viewer *self) {
    return word(option_flag(self->params.options, OPT_WATCH) ? "watching" : "");
}

void step_overlay(viewer *self, int step) {
    self->overlay = cycled(self->overlay, -step, OVERLAY_NONE + 1);
    self->picture_changed |= self->history.count < STATS_WARM_UP_FRAMES;
}

phrase overlay_state(const viewer *self) {
    static const char *const names[] = {"full", "brief", "none"};
    return word(names[self->overlay]);
}

void toggle_full_screen(viewer *self) {
    window_set_full_screen(self->window, !window_is_full_screen(self->window));
    self->overlay_changed = true;
}

phrase full_screen_state(const viewer *self) {
    return on_or_off(window_is_full_screen(self->window));
}

void turn_help_page(viewer *self) {
    bool was_last = self->help_page > 0 && self->help_page >= self->help_pages;
    self->help_page = was_last ? 0 : self->help_page + 1;
    say(self, "%s", "");
}

void escape(viewer *self) {
    if (self->pointer.captured)
        pointer_release(self);
    else if (self->help_page)
        self->help_page = 0;
    else if (self->said.problem.message[0])
        dismiss_problem(self);
    else if (!put_down(self))
        window_set_full_screen(self->window, false);
    self->overlay_changed = true;
}
