// Places to probe a scene at. However many are taken, they are spread evenly, and unlike a grid
// they never fall in step with a row of houses or columns (Roberts's additive recurrence).
#ifndef CAMERA_SCATTER_H
#define CAMERA_SCATTER_H

#include "base/vector.h"

static inline double scatter_share(int index, double step) {
    double turns = 0.5 + (index + 1) * step;
    return turns - floor(turns);
}

// The point that lies those shares of the way along the box's sides.
static inline rst_vec3 point_in_box(rst_box box, rst_vec3 shares) {
    rst_vec3 size = vec3_sub(box.max, box.min);
    return vec3_add(box.min, vec3(size.x * shares.x, size.y * shares.y, size.z * shares.z));
}

// Two shares from 0 to 1, as x and z.
static inline rst_vec3 scatter_on_plan(int index) {
    return vec3(scatter_share(index, 0.7548776662), 0, scatter_share(index, 0.5698402910));
}

static inline rst_vec3 scatter_in_box(rst_box box, int index) {
    return point_in_box(box,
                        vec3(scatter_share(index, 0.8191725134), scatter_share(index, 0.6710436067),
                             scatter_share(index, 0.5497004779)));
}

#endif
