#ifndef CAMERA_UP_AXIS_H
#define CAMERA_UP_AXIS_H

#include <rastrum/geometry.h>

// 0,1,0 or 0,0,1: what the model's format lays down or has as its custom, unless its shape clearly
// says otherwise.
rst_vec3 rst_guess_up(const rst_scene *scene);

#endif
