// Finding the side of a model that is worth looking at, such as the open side of a stage set.
#ifndef VIEWER_BEST_SIDE_H
#define VIEWER_BEST_SIDE_H

#include <rastrum/render.h>

// A corner for rst_framing_params. It is zero, for the usual one, unless another clearly shows
// more.
rst_vec3 find_best_corner(rst_renderer *renderer, const rst_scene *scene, rst_vec3 up);

#endif
