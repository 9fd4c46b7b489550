#ifndef CAMERA_REACH_H
#define CAMERA_REACH_H

#include <rastrum/geometry.h>

// How far the scene reaches in a direction: the largest dot(direction, vertex - origin), or 0 for
// an empty scene.
double rst_scene_reach(const rst_scene *scene, rst_vec3 origin, rst_vec3 direction);

#endif
