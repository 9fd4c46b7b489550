// Flying, orbiting and walking: from held keys and the passing of time to a camera.
#ifndef VIEWER_NAVIGATION_H
#define VIEWER_NAVIGATION_H

#include "viewer/navigation/walker.h"
#include "viewer/window/controls.h"

typedef enum navigation_mode { NAVIGATION_FLY, NAVIGATION_ORBIT, NAVIGATION_WALK } navigation_mode;

typedef struct navigator {
    rst_camera camera; // its target is the pivot of an orbit
    const rst_scene *scene;
    double size; // the diagonal of what is worth framing, which sets the speeds
    navigation_mode mode;
    bool collides; // in flight; a walker always does
    bool indoors;  // the camera was last placed inside the scene, where flight is slower
    double haste;  // the speed, over the one that suits the scene
    rst_vec3 velocity;
    walker person;
    bool strayed; // the target has been carried off whatever it was on

    struct {
        rst_camera from, to;
        double seconds_left;
    } glide;
    rst_camera first; // whose bends are carried along
    rst_vec3 rested_eye, rested_target;
} navigator;

navigator navigator_create(const rst_scene *scene, const rst_camera *camera);

// For a scene that was loaded again. The camera stays.
void navigator_set_scene(navigator *self, const rst_scene *scene);
void navigator_set_mode(navigator *self, navigation_mode mode);

// These put the camera somewhere else, at once or over a moment. A walker takes to the air.
void navigator_place(navigator *self, const rst_camera *camera);
void navigator_glide(navigator *self, const rst_camera *camera);

// Glides to where `pivot` is the target.
void navigator_center(navigator *self, rst_vec3 pivot);

// Puts the target on the surface in the middle of the picture, if there is one.
void navigator_focus(navigator *self);

// Lets time pass with those controls held. Returns whether the camera moved.
bool navigator_advance(navigator *self, unsigned held, double seconds);

// Whether the camera would move with no control held.
bool navigator_is_moving(const navigator *self);

// Turns the line of sight by degrees, about the eye or the pivot.
bool navigator_orbits(const navigator *self);
void navigator_turn(navigator *self, double left, double upward);

// Drags the world, by shares of the picture's height.
void navigator_pan(navigator *self, double right, double upward);

// Moves closer to what `pointer` meets, by notches of the wheel.
void navigator_zoom(navigator *self, rst_ray pointer, double notches);

void navigator_change_speed(navigator *self, double notches);
double navigator_speed(const navigator *self); // in scene units a second

// Bends are places in the world. This keeps them where they were in the first camera's view.
void navigator_carry_bends(navigator *self);

// Ends a glide, and rounds what has moved, so that it prints as short numbers.
void navigator_settle(navigator *self);

#endif
