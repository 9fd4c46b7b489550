// A press takes hold of what lies on top: a spread, the list, the time bar, a section's handle, a
// tool, or else the camera. Dragging needs only the pointer's place, and so works through a remote
// desktop, where the relative motion of a captured mouse does not.
#include "viewer/input/pointer.h"

#include "base/vector.h"
#include "viewer/handover/handover.h"
#include "viewer/input/actions.h"
#include "viewer/input/tools.h"
#include "viewer/navigation/lens.h"
#include "viewer/panels/time_bar.h"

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

static void drag_camera(viewer *self, point motion) {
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

bool shows_time_bar(const viewer *self) {
    return self->scene && self->overlay != OVERLAY_NONE && timeline_duration(self) > 0 &&
           time_bar_area(&self->display).width > 0;
}

static list_hit hit_in_list(const viewer *self, point at) {
    list_view list = viewer_list(self);
    return self->look_into.list_open ? list_panel_hit(&list, at) : (list_hit){0};
}

static void scrub(viewer *self, point at) {
    self->time.playing = false;
    timeline_seek(self, fmax(time_bar_share(&self->display, at.x), 0) * timeline_duration(self));
}

static void drag(viewer *self, point at, point motion) {
    const pointer_state *pointer = &self->pointer;
    if (pointer->captured || pointer->holds == GRIP_CAMERA) {
        drag_camera(self, motion);
    } else if (pointer->holds == GRIP_TIME) {
        scrub(self, at);
    } else if (pointer->holds == GRIP_CIRCLE) {
        circle_follow(self, at);
    } else if (pointer->holds == GRIP_SECTION) {
        (pointer->button == BUTTON_LEFT ? slide_section : tilt_section)(self, pointer->section,
                                                                        motion);
    } else if (pointer->holds == GRIP_SCROLL_BAR) {
        list_hit hit = hit_in_list(self, (point){pointer->pressed_at.x, at.y});
        if (hit.zone == ZONE_SCROLL)
            list_press(self, hit, false);
    }
}

static void moved(viewer *self, const input *event) {
    pointer_state *pointer = &self->pointer;
    point way = {event->at.x - pointer->pressed_at.x, event->at.y - pointer->pressed_at.y};
    if (pointer->captured || pointer->dragged) {
        drag(self, event->at, event->motion);
    } else if (pointer->button && hypot(way.x, way.y) > click_slack * self->display.scale) {
        pointer->dragged = true;
        drag(self, event->at, way);
    }
    // These light up under the pointer.
    self->overlay_changed |=
        self->look_into.list_open || self->look_into.grid.count > 0 || section_count(self) > 0;
}

// Where there is nothing, the hit has no node.
static rst_hit pick(viewer *self, point at) {
    rst_render_params params = subject_params(viewer_subject(self));
    rst_hit hit = {0};
    rst_error error;
    if (rect_holds((rst_rect){0, 0, params.frame_width, params.frame_height}, at.x, at.y) &&
        !rst_pick(self->options.renderer, self->scene, &self->navigation.camera, &params, (int)at.x,
                  (int)at.y, &hit, &error))
        complain(self, &error);
    return hit;
}

static void choose_hit(viewer *self, const rst_hit *hit) {
    choose_item(self, hit->node ? item_of(&self->look_into.tree, hit->node, hit->part) : (item){0});
}

static void double_click(viewer *self, point at) {
    rst_hit hit = pick(self, at);
    choose_hit(self, &hit);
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

// In flight a click captures the mouse, unless the user is busy with parts.
static void click(viewer *self, point at) {
    const inspection *look_into = &self->look_into;
    if (look_into->in_hand == TOOL_NONE && !look_into->list_open &&
        !navigator_orbits(&self->navigation)) {
        self->pointer.captured = window_capture_mouse(self->window, true);
        return;
    }
    rst_hit hit = pick(self, at);
    if (look_into->in_hand != TOOL_MEASURE)
        choose_hit(self, &hit);
    else if (hit.node)
        measure_to(self, hit.position);
}

void pointer_release(viewer *self) {
    self->pointer = (pointer_state){.at = self->pointer.at,
                                    .captured = window_capture_mouse(self->window, false)};
    self->overlay_changed = true;
}

// Acts on a press on a panel, and returns GRIP_CAMERA where there is none.
static grip press_panel(viewer *self, const input *event) {
    const spread *grid = &self->look_into.grid;
    if (grid->count > 0) {
        close_spread(self, spread_part_at(grid, event->at));
        return GRIP_NOTHING;
    }
    list_hit hit = hit_in_list(self, event->at);
    if (hit.zone != ZONE_OUTSIDE) {
        list_press(self, hit, event->double_click);
        return hit.zone == ZONE_SCROLL ? GRIP_SCROLL_BAR : GRIP_NOTHING;
    }
    if (!shows_time_bar(self) ||
        !rect_holds(time_bar_area(&self->display), event->at.x, event->at.y))
        return GRIP_CAMERA;
    if (time_bar_share(&self->display, event->at.x) < 0) {
        toggle_playing(self);
        return GRIP_NOTHING;
    }
    scrub(self, event->at);
    return GRIP_TIME;
}

static grip take_hold(viewer *self, const input *event) {
    grip holds = self->help_page ? GRIP_CAMERA : press_panel(self, event);
    if (holds != GRIP_CAMERA)
        return holds;
    bool left = event->code == BUTTON_LEFT, twice = left && event->double_click;
    self->pointer.section = self->overlay == OVERLAY_NONE ? -1 : section_at(self, event->at);
    if (self->pointer.section >= 0 && event->code != BUTTON_MIDDLE) {
        if (twice)
            flip_section(self, self->pointer.section);
        return GRIP_SECTION;
    }
    if (left && self->look_into.in_hand == TOOL_CIRCLE) {
        circle_begin(self, event->at);
        return GRIP_CIRCLE;
    }
    if (!twice || self->look_into.in_hand == TOOL_MEASURE)
        return GRIP_CAMERA;
    double_click(self, event->at);
    return GRIP_NOTHING;
}

static void pressed(viewer *self, const input *event) {
    pointer_state *pointer = &self->pointer;
    if (pointer->captured) {
        // The first click of two may have captured the mouse, and then it alone has a place.
        point at = pointer->pressed_at;
        pointer_release(self);
        if (event->double_click && event->code == BUTTON_LEFT)
            double_click(self, at);
    } else if (!pointer->button) {
        *pointer = (pointer_state){.button = event->code, .at = event->at, .pressed_at = event->at};
        pointer->holds = take_hold(self, event);
    }
}

static void released(viewer *self, const input *event) {
    pointer_state *pointer = &self->pointer;
    if (event->code != pointer->button)
        return;
    if (pointer->holds == GRIP_CIRCLE)
        circle_end(self);
    else if (pointer->holds == GRIP_CAMERA && !pointer->dragged && event->code == BUTTON_LEFT)
        click(self, pointer->pressed_at);
    pointer->button = 0;
    pointer->dragged = false;
    self->overlay_changed = true;
}

static void wheel_turned(viewer *self, const input *event) {
    navigator *navigation = &self->navigation;
    if (!self->pointer.captured && hit_in_list(self, event->at).zone != ZONE_OUTSIDE) {
        list_scroll(self, -3 * event->motion.y);
        return;
    }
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
    self->pointer.at = event->at;
    if (event->kind == INPUT_MOTION)
        moved(self, event);
    else if (event->kind == INPUT_WHEEL)
        wheel_turned(self, event);
    else if (event->down)
        pressed(self, event);
    else
        released(self, event);
}
