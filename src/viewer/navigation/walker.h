// A person on foot: gravity, steps, jumps and walls. All its sizes follow from its eye height.
#ifndef VIEWER_WALKER_H
#define VIEWER_WALKER_H

#include <rastrum/scene.h>

typedef struct walker {
    const rst_scene *scene;
    rst_vec3 up;       // unit length
    double eye_height; // above the feet
    double rise_speed; // negative while falling
    double eye_lag;    // the eye is this far below its place: it takes a step more softly than feet
    bool grounded;
} walker;

// A guess from the scene's size, since files do not say what their unit is.
double walker_guess_height(const rst_scene *scene, rst_vec3 up);

// Stands a walker up under `eye`. It goes on to fall, or to rise out of the ground.
walker walker_create(const rst_scene *scene, rst_vec3 up, double eye_height, rst_vec3 eye);

// Makes the walker taller or shorter. The feet stay where they are.
void walker_grow(walker *person, double factor);

void walker_jump(walker *person);

// Takes a level `stride` in that time, and returns where the eye is afterwards.
rst_vec3 walker_advance(walker *person, rst_vec3 eye, rst_vec3 stride, double seconds);

bool walker_is_still(const walker *person);

#endif
