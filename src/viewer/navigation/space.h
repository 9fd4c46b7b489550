// Measures of a scene and a camera that several parts of the viewer need.
#ifndef VIEWER_SPACE_H
#define VIEWER_SPACE_H

#include "base/vector.h"

#include <rastrum/scene.h>

// The diagonal, or 1 where there is none.
static inline double box_size(rst_box box) {
    double size = box_is_empty(box) ? 0 : vec3_length(vec3_sub(box.max, box.min));
    return size > 0 && isfinite(size) ? size : 1;
}

static inline double scene_size(const rst_scene *scene) {
    return box_size(rst_scene_bounds(scene));
}

static inline bool scene_surrounds(const rst_scene *scene, rst_vec3 at) {
    rst_box box = rst_scene_bounds(scene);
    return at.x > box.min.x && at.y > box.min.y && at.z > box.min.z && at.x < box.max.x &&
           at.y < box.max.y && at.z < box.max.z;
}

typedef struct span {
    double low, high;
} span;

// Where the scene's box begins and ends along a unit `axis` through `origin`.
static inline span scene_span(const rst_scene *scene, rst_vec3 origin, rst_vec3 axis) {
    rst_box bounds = rst_scene_bounds(scene);
    if (box_is_empty(bounds))
        bounds = (rst_box){{0, 0, 0}, {0, 0, 0}};
    span reach = {INFINITY, -INFINITY};
    for (int corner = 0; corner < 8; corner++) {
        double along = vec3_dot(vec3_sub(box_corner(bounds, corner), origin), axis);
        reach = (span){fmin(reach.low, along), fmax(reach.high, along)};
    }
    return reach;
}

static inline rst_vec3 world_up(const rst_camera *camera) {
    return vec3_is_zero(camera->up) ? vec3(0, 1, 0) : vec3_normalize(camera->up);
}

static inline rst_vec3 line_of_sight(const rst_camera *camera) {
    return vec3_normalize(vec3_sub(camera->target, camera->eye));
}

static inline double target_distance(const rst_camera *camera) {
    return vec3_length(vec3_sub(camera->target, camera->eye));
}

#endif
