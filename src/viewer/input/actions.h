// What the keys do, each with the function that tells its present state. A `step` is 1 or -1.
#ifndef VIEWER_ACTIONS_H
#define VIEWER_ACTIONS_H

#include "viewer/state.h"

void choose_mode(viewer *self, navigation_mode mode);
phrase mode_state(const viewer *self);
phrase eye_height_state(const viewer *self);
phrase speed_state(const viewer *self);
void toggle_collision(viewer *self);
phrase collision_state(const viewer *self);
void frame_everything(viewer *self);

void step_view(viewer *self, int step);
// With a `step` of -1, from the opposite side.
void view_front(viewer *self, int step);
void view_side(viewer *self, int step);
void view_top(viewer *self, int step);
void go_home(viewer *self);
void switch_sides(viewer *self); // between inside and outside
phrase view_state(const viewer *self);
void step_projection(viewer *self, int step);
phrase projection_state(const viewer *self);
void step_stereo(viewer *self, int step);
phrase stereo_state(const viewer *self);
void toggle_birds_eye(viewer *self);
phrase bend_state(const viewer *self);
void step_fov(viewer *self, int step);
phrase fov_state(const viewer *self);
void step_near(viewer *self, int step);
phrase near_state(const viewer *self);
void step_far(viewer *self, int step);
phrase far_state(const viewer *self);
void fit_planes(viewer *self);
void step_up_axis(viewer *self, int step);
phrase up_axis_state(const viewer *self);

void step_setting(viewer *self, option_id id, int step);
void toggle_wireframe(viewer *self);
// Turns the sun by degrees: counter-clockwise from above, and upward.
void move_sun(viewer *self, double around, double upward);
phrase sun_state(const viewer *self);
void toggle_full_size(viewer *self);
phrase full_size_state(const viewer *self);

phrase recording_state(const viewer *self);
phrase playing_state(const viewer *self);
phrase watch_state(const viewer *self);
void step_overlay(viewer *self, int step);
phrase overlay_state(const viewer *self);
void toggle_full_screen(viewer *self);
phrase full_screen_state(const viewer *self);
void turn_help_page(viewer *self);

// Backs out of one thing: a captured mouse, the help, a problem, a tool, a choice, or the full
// screen.
void escape(viewer *self);

#endif
