// The velocity eases toward what the keys ask for. That is integrated exactly, so the camera ends
// in the same place at any frame rate.
#include "viewer/navigation/navigation.h"

#include "camera/inside.h"
#include "camera/subject.h"
#include "viewer/navigation/collision.h"
#include "viewer/navigation/lens.h"
#include "viewer/navigation/moves.h"
#include "viewer/navigation/space.h"

#include <string.h>

static const double crossing_seconds = 7;  // to fly along the scene's diagonal
static const double walking_speed = 1.5;   // eye heights a second
static const double turning_speed = 80;    // degrees a second
static const double growing_speed = 2;     // a walker's height doubles in a second
static const double easing_seconds = 0.07; // for the velocity to follow the keys
static const double glide_seconds = 0.3;
static const double fast = 4, slow = 0.2;
static const double notch = 1.2;          // of the wheel
static const double flyer_radius = 0.003; // of the scene's diagonal

navigator navigator_create(const rst_scene *scene, const rst_camera *camera) {
    navigator self = {.haste = 1, .first = *camera};
    navigator_set_scene(&self, scene);
    navigator_place(&self, camera);
    return self;
}

static void finish_glide(navigator *self) {
    if (self->glide.seconds_left > 0)
        navigator_place(self, &self->glide.to);
}

static rst_camera *in_hand(navigator *self) {
    self->glide.seconds_left = 0;
    camera_take_in_hand(&self->camera);
    return &self->camera;
}

static void stand_up(navigator *self) {
    rst_vec3 up = world_up(&self->camera);
    double height = self->person.eye_height;
    if (height == 0 || vec3_dot(up, self->person.up) < 0.5)
        height = walker_guess_height(self->scene, up);
    self->person = walker_create(self->scene, up, height, self->camera.eye);
}

// A walker stays where it is if there is a floor below that is no roof. Otherwise it goes to the
// best place to stand.
static void find_floor(navigator *self) {
    const double steepest = 0.7;
    rst_camera *camera = in_hand(self);
    rst_vec3 up = world_up(camera);
    rst_hit below;
    bool interior = rst_scene_is_interior(self->scene, up);
    bool has_floor =
        camera->projection != RST_PROJECTION_ORTHOGRAPHIC &&
        rst_scene_cast_ray(self->scene, camera->eye, vec3_scale(up, -1), INFINITY, &below) &&
        vec3_dot(below.normal, up) > steepest &&
        (!interior || scene_surrounds(self->scene, camera->eye));
    bool knows_height = self->person.eye_height > 0 && vec3_dot(up, self->person.up) > 0.5;
    if (has_floor && (knows_height || !interior))
        return;
    standpoint place = rst_find_standpoint(self->scene, up);
    if (!knows_height)
        self->person = (walker){.up = up, .eye_height = place.eye_height};
    if (!has_floor)
        navigator_place(self, &(rst_camera){.eye = place.eye,
                                            .target = place.target,
                                            .up = camera->up,
                                            .fov = place.fov});
}

void navigator_set_scene(navigator *self, const rst_scene *scene) {
    self->scene = scene;
    self->size = box_size(rst_subject_bounds(scene));
    if (self->mode == NAVIGATION_WALK)
        stand_up(self);
}

void navigator_set_mode(navigator *self, navigation_mode mode) {
    finish_glide(self);
    if (mode == NAVIGATION_ORBIT && self->mode != NAVIGATION_ORBIT && self->strayed)
        navigator_focus(self);
    if (mode == NAVIGATION_WALK) {
        find_floor(self);
        stand_up(self);
    }
    self->mode = mode;
    self->velocity = vec3(0, 0, 0);
}

void navigator_place(navigator *self, const rst_camera *camera) {
    self->camera = *camera;
    self->rested_eye = camera->eye;
    self->rested_target = camera->target;
    self->velocity = vec3(0, 0, 0);
    self->glide.seconds_left = 0;
    self->strayed = false;
    self->indoors = scene_surrounds(self->scene, camera->eye);
    if (self->mode == NAVIGATION_WALK)
        self->mode = NAVIGATION_FLY;
}

void navigator_glide(navigator *self, const rst_camera *camera) {
    rst_camera from = self->camera;
    navigator_place(self, camera);
    if (from.sheet_count || camera->sheet_count || camera->picture_plane != RST_PLANE_FACING ||
        vec3_dot(world_up(&from), world_up(camera)) < 1 - 1e-9)
        return; // there is no way between the two
    camera_take_in_hand(&from);
    self->glide.from = from;
    self->glide.to = *camera;
    self->glide.seconds_left = glide_seconds;
    self->camera = camera_between(&from, camera, 0);
}

void navigator_center(navigator *self, rst_vec3 pivot) {
    rst_camera centred = *in_hand(self);
    if (centred.projection == RST_PROJECTION_ORTHOGRAPHIC)
        camera_shift(&centred, vec3_sub(pivot, centred.target));
    else if (vec3_length(vec3_sub(pivot, centred.eye)) > 0)
        centred.target = pivot;
    camera_look(&centred, 0, 0); // levels it, and keeps it off the poles
    navigator_glide(self, &centred);
}

void navigator_focus(navigator *self) {
    rst_camera *camera = in_hand(self);
    rst_hit hit;
    if (camera->projection != RST_PROJECTION_ORTHOGRAPHIC &&
        rst_scene_cast_ray(self->scene, camera->eye, line_of_sight(camera), INFINITY, &hit) &&
        hit.distance > 1e-6 * self->size)
        camera_set_distance(camera, hit.distance);
    self->strayed = false;
}

// In a parallel projection the eye has no place to turn about.
bool navigator_orbits(const navigator *self) {
    return self->mode == NAVIGATION_ORBIT ||
           (self->mode == NAVIGATION_FLY && self->camera.projection == RST_PROJECTION_ORTHOGRAPHIC);
}

void navigator_turn(navigator *self, double left, double upward) {
    if (navigator_orbits(self)) {
        camera_orbit(in_hand(self), left, upward);
        return;
    }
    camera_look(in_hand(self), left, upward);
    self->strayed = true;
}

void navigator_pan(navigator *self, double right, double upward) {
    rst_camera *camera = in_hand(self);
    camera_axes axes = camera_get_axes(camera);
    rst_vec3 drag = vec3_add(vec3_scale(axes.right, right), vec3_scale(axes.up, upward));
    camera_shift(camera, vec3_scale(drag, -camera_picture_height(camera)));
}

// Stops where doubles, or a way back, would run out.
static void zoom_within_limits(navigator *self, rst_vec3 anchor, double factor) {
    double distance = factor * target_distance(&self->camera) / self->size;
    if (factor < 1 ? distance > 1e-6 : distance < 1e4)
        camera_zoom(&self->camera, anchor, factor);
}

void navigator_zoom(navigator *self, rst_ray pointer, double notches) {
    const rst_camera *camera = in_hand(self);
    // Where the pointer meets nothing, the anchor lies as deep as the pivot.
    rst_vec3 forward = line_of_sight(camera);
    double reach = vec3_dot(vec3_sub(camera->target, pointer.origin), forward) /
                   fmax(vec3_dot(pointer.direction, forward), 0.1);
    rst_hit hit;
    if (rst_scene_cast_ray(self->scene, pointer.origin, pointer.direction, INFINITY, &hit))
        reach = hit.distance;
    rst_vec3 anchor = vec3_add(pointer.origin, vec3_scale(pointer.direction, reach));
    zoom_within_limits(self, anchor, pow(notch, -notches));
}

void navigator_change_speed(navigator *self, double notches) {
    self->haste = fmin(fmax(self->haste * pow(notch, notches), 1e-5), 1e3);
}

double navigator_speed(const navigator *self) {
    if (self->mode == NAVIGATION_WALK)
        return self->haste * walking_speed * self->person.eye_height;
    if (navigator_orbits(self))
        return camera_picture_height(&self->camera) / 2;
    return self->haste * self->size / crossing_seconds / (self->indoors ? 2 : 1);
}

static rst_vec3 wanted_direction(const navigator *self, unsigned held) {
    camera_axes axes = camera_get_axes(&self->camera);
    rst_vec3 up = navigator_orbits(self) ? axes.up : world_up(&self->camera);
    bool walks = self->mode == NAVIGATION_WALK;
    rst_vec3 forward = walks ? vec3_cross(up, axes.right) : axes.forward;
    rst_vec3 direction = vec3_scale(forward, control_axis(held, CONTROL_FORWARD, CONTROL_BACK));
    direction = vec3_add(direction,
                         vec3_scale(axes.right, control_axis(held, CONTROL_RIGHT, CONTROL_LEFT)));
    if (!walks)
        direction =
            vec3_add(direction, vec3_scale(up, control_axis(held, CONTROL_RISE, CONTROL_SINK)));
    return vec3_normalize(direction);
}

// Eases the velocity toward `wanted`, and returns the way covered meanwhile.
static rst_vec3 travel(navigator *self, rst_vec3 wanted, double seconds) {
    double left = exp(-seconds / easing_seconds);
    rst_vec3 excess = vec3_sub(self->velocity, wanted);
    self->velocity = vec3_add(wanted, vec3_scale(excess, left));
    if (vec3_is_zero(wanted) && vec3_length(self->velocity) < 0.01 * navigator_speed(self)) {
        self->velocity = wanted;
        left = 0;
    }
    return vec3_add(vec3_scale(wanted, seconds), vec3_scale(excess, easing_seconds * (1 - left)));
}

static void walk(navigator *self, unsigned held, rst_vec3 stride, double seconds) {
    double growth = control_axis(held, CONTROL_RISE, CONTROL_SINK) * seconds;
    walker_grow(&self->person, pow(growing_speed, growth));
    if (held & CONTROL_JUMP)
        walker_jump(&self->person);
    rst_vec3 eye = self->camera.eye;
    camera_shift(&self->camera, vec3_sub(walker_advance(&self->person, eye, stride, seconds), eye));
}

static void fly(navigator *self, rst_vec3 move) {
    rst_camera *camera = &self->camera;
    if (navigator_orbits(self)) { // forward is toward the pivot, which is never reached
        rst_vec3 forward = line_of_sight(camera);
        double advance = vec3_dot(move, forward);
        move = vec3_sub(move, vec3_scale(forward, advance));
        zoom_within_limits(self, camera->target, exp(-2 * advance / camera_picture_height(camera)));
    } else if (self->collides) {
        collider body = {.scene = self->scene, .radius = flyer_radius * self->size};
        move = vec3_sub(collision_slide(&body, camera->eye, move), camera->eye);
    }
    camera_shift(camera, move);
}

static void advance_glide(navigator *self, double seconds) {
    if (seconds >= self->glide.seconds_left) {
        finish_glide(self);
        return;
    }
    self->glide.seconds_left -= seconds;
    double t = 1 - self->glide.seconds_left / glide_seconds;
    self->camera = camera_between(&self->glide.from, &self->glide.to, t * t * (3 - 2 * t));
}

static void turn_by_keys(navigator *self, unsigned held, double seconds) {
    if (!(held & CONTROLS_LOOK))
        return;
    double degrees = turning_speed * seconds * (held & CONTROL_SLOW ? slow : 1);
    if (navigator_orbits(self)) // the arrows say which way the eye goes round
        degrees = -degrees;
    navigator_turn(self, degrees * control_axis(held, CONTROL_LOOK_LEFT, CONTROL_LOOK_RIGHT),
                   degrees * control_axis(held, CONTROL_LOOK_UP, CONTROL_LOOK_DOWN));
}

bool navigator_advance(navigator *self, unsigned held, double seconds) {
    if (self->mode != NAVIGATION_WALK)
        held &= ~(unsigned)CONTROL_JUMP;
    if (!(held & CONTROLS_MOTION) && !navigator_is_moving(self))
        return false;
    if (self->glide.seconds_left > 0) {
        advance_glide(self, seconds);
        return true;
    }
    in_hand(self);
    self->strayed |= !navigator_orbits(self);

    // Half of the turn comes before the move and half after, so that a curve is cut evenly.
    turn_by_keys(self, held, seconds / 2);
    double speed =
        navigator_speed(self) * (held & CONTROL_FAST ? fast : 1) * (held & CONTROL_SLOW ? slow : 1);
    rst_vec3 move = travel(self, vec3_scale(wanted_direction(self, held), speed), seconds);
    if (self->mode == NAVIGATION_WALK)
        walk(self, held, move, seconds);
    else if (!vec3_is_zero(move))
        fly(self, move);
    turn_by_keys(self, held, seconds / 2);
    return true;
}

bool navigator_is_moving(const navigator *self) {
    return self->glide.seconds_left > 0 || !vec3_is_zero(self->velocity) ||
           (self->mode == NAVIGATION_WALK && !walker_is_still(&self->person));
}

static rst_mat4 view_of(rst_camera camera) {
    rst_camera_matrices matrices = {.view = rst_mat4_identity()};
    memset(camera.bends, 0, sizeof camera.bends);
    rst_camera_get_matrices(&camera, NULL, 1, 1, &matrices, NULL);
    return matrices.view;
}

void navigator_carry_bends(navigator *self) {
    rst_mat4 to_world;
    if (!lens_is_bent(&self->camera) || !rst_mat4_invert(view_of(self->camera), &to_world))
        return;
    rst_mat4 carry = rst_mat4_multiply(to_world, view_of(self->first));
    for (int i = 0; i < RST_MAX_BENDS; i++) {
        rst_bend *bend = &self->camera.bends[i], first = self->first.bends[i];
        rst_vec3 at = mat4_point(&carry, vec3(first.x, first.y, first.z));
        at = rounded_point(at, first.distance / 10);
        if (bend->distance != 0 && bend->kind != RST_BEND_BIRDS_EYE)
            *bend = (rst_bend){first.distance, (float)at.x, (float)at.y, (float)at.z, first.kind};
    }
}

static void round_if_moved(rst_vec3 *position, rst_vec3 *rested, double distance) {
    if (!vec3_is_zero(vec3_sub(*position, *rested)))
        *rested = *position = rounded_point(*position, distance);
}

void navigator_settle(navigator *self) {
    finish_glide(self);
    double distance = fmin(target_distance(&self->camera), camera_picture_height(&self->camera));
    round_if_moved(&self->camera.eye, &self->rested_eye, distance);
    round_if_moved(&self->camera.target, &self->rested_target, distance);
}
