// Standing within a scene.
#ifndef CAMERA_INSIDE_H
#define CAMERA_INSIDE_H

#include <rastrum/geometry.h>

#define INSIDE_FOV 60.0

typedef struct standpoint {
    rst_vec3 eye, target;
    double eye_height; // above the feet
    double fov;        // INSIDE_FOV, or more in a cramped room
    // False where the scene has no floor worth standing on, such as a statue. The feet are then
    // level with its base, and the eye looks at it from outside.
    bool on_floor;
} standpoint;

// A zero `up` stands for 0,1,0. This casts a few thousand rays.
standpoint rst_find_standpoint(const rst_scene *scene, rst_vec3 up);

// Whether the scene is a place to be in, whose walls hide it from outside. This casts a few dozen
// rays at most objects, and a few hundred in a building.
bool rst_scene_is_interior(const rst_scene *scene, rst_vec3 up);

#endif
