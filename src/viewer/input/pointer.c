// What the mouse does. Dragging needs only the pointer's place, and so works through a remote
// desktop, where the relative motion of a captured mouse does not.
#include "viewer/input/actions.h"

#include "base/vector.h"
#include "viewer/navigation/lens.h"

// Lengths are in pixels at a text scale of 1.
static const double click_slack = 4;
static const double look_degrees_a_pixel = 0.12; // at the default field of view
static const double orbit_degrees_a_pixel = 0.3;

static void look(viewer *self, point motion) {
    navigator *navigation = &self->navigation;
    double degrees = orbit_degrees_a_pixel;
    if (!navigator_orbits(navigation)) // a long lens needs a steady hand
        degrees = look_degrees_a_pixel * fmin(lens_fov(&navigation->camera) / RST_DEFAULT_FOV, 1.5);
    degrees /= self->display.scale;
    navigator_turn(navigation, -motion.x * degrees, -motion.y * degrees);
}

static void drag(viewer *self, point motion) {
    int button = self->pointer.button, height = self->display.screen.height;
    if (self->held & CONTROL_SUN) {
        double degrees = orbit_degrees_a_pixel / self->display.scale;
        move_sun(self, motion.x * degrees, -motion.y * degrees);
        return;
    }
    bool pans =
        button == BUTTON_MIDDLE || (navigator_orbits(&self->navigation) && button &&
                                    (button == BUTTON_RIGHT || (self->held & CONTROL_FAST)));
    timeline_yield(self);
    if (pans && self->navigation.mode != NAVIGATION_WALK)
        navigator_pan(&self->navigation, motion.x / height, -motion.y / height);
    else
        look(self, motion);
    self->picture_changed = true;
}

static void moved(viewer *self, const input *event) {
    pointer_state *pointer = &self->pointer;
    point way = {event->at.x - pointer->pressed_at.x, event->at.y - pointer->pressed_at.y};
    if (pointer->captured || pointer->dragged) {
        drag(self, event->motion);
    } else if (pointer->button && hypot(way.x, way.y) > click_slack * self->display.scale) {
        pointer->dragged = true;
        drag(self, way);
    }
}

static void pick(viewer *self, point at) {
    rst_render_params params = *session_params(&self->options);
    params.frame_width = self->display.screen.width;
    params.frame_height = self->display.screen.height;
    rst_hit hit;
    rst_error error;
    if (!rst_pick(self->options.renderer, self->scene, &self->navigation.camera, &params, (int)at.x,
                  (int)at.y, &hit, &error)) {
        complain(self, &error);
        return;
    }
    if (!hit.node) {
        say(self, "There is nothing under the pointer");
        return;
    }
    say(self, "Part: %s  ·  Material: %s  ·  At %.6g, %.6g, %.6g",
        hit.part_name && *hit.part_name ? hit.part_name : "(unnamed)",
        hit.material_name && *hit.material_name ? hit.material_name : "(none)", hit.position.x,
        hit.position.y, hit.position.z);
    self->params.print(LINE_NOTE, self->said.notice);
    if (self->navigation.mode == NAVIGATION_WALK || self->navigation.camera.sheet_count)
        return;
    timeline_yield(self);
    navigator_center(&self->navigation, hit.position);
    self->picture_changed = true;
}

void pointer_release(viewer *self) {
    self->pointer = (pointer_state){.captured = window_capture_mouse(self->window, false)};
    self->overlay_changed = true;
}

static void pressed(viewer *self, const input *event) {
    pointer_state *pointer = &self->pointer;
    // The first click of two may have captured the mouse, and then it alone has a place.
    point at = pointer->captured ? pointer->pressed_at : event->at;
    bool picks = event->double_click && event->code == BUTTON_LEFT;
    if (picks || pointer->captured)
        pointer_release(self);
    else if (!pointer->button)
        *pointer = (pointer_state){.button = event->code, .pressed_at = at};
    if (picks)
        pick(self, at);
}

static void released(viewer *self, const input *event) {
    pointer_state *pointer = &self->pointer;
    if (event->code != pointer->button)
        return;
    if (!pointer->dragged && event->code == BUTTON_LEFT && !navigator_orbits(&self->navigation))
        pointer->captured = window_capture_mouse(self->window, true);
    pointer->button = 0;
    pointer->dragged = false;
    self->overlay_changed = true;
}

static void wheel_turned(viewer *self, const input *event) {
    navigator *navigation = &self->navigation;
    if (!navigator_orbits(navigation)) {
        navigator_change_speed(navigation, event->motion.y);
        say(self, "Speed: %s", speed_state(self).text);
        return;
    }
    rst_ray ray;
    if (rst_camera_get_ray(&navigation->camera, self->scene, self->display.screen.width,
                           self->display.screen.height, event->at.x + 0.5, event->at.y + 0.5, &ray,
                           NULL) &&
        !vec3_is_zero(ray.direction)) {
        timeline_yield(self);
        navigator_zoom(navigation, ray, event->motion.y);
        self->picture_changed = true;
    }
}

void pointer_input(viewer *self, const input *event) {
    if (event->kind == INPUT_MOTION)
        moved(self, event);
    else if (event->kind == INPUT_WHEEL)
        wheel_turned(self, event);
    else if (event->down)
        pressed(self, event);
    else
        released(self, event);
}
