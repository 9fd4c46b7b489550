// Finding the side of a model that is worth looking at, such as the open side of a stage set.
#ifndef VIEWER_BEST_SIDE_H
#define VIEWER_BEST_SIDE_H

#include <rastrum/render.h>

// Zeroed, it is the usual one.
typedef struct model_side {
    rst_vec3 corner; // as in rst_framing_params
    int degrees;     // from the usual side, counter-clockwise
} model_side;

// The usual side, unless another clearly shows more.
model_side find_best_side(rst_renderer *renderer, const rst_scene *scene, rst_vec3 up);

#endif
