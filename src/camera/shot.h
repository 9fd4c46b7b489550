// A camera worked out for one viewport: the planar pictures that it takes, and where each goes.
#ifndef CAMERA_SHOT_H
#define CAMERA_SHOT_H

#include <rastrum/camera.h>

typedef struct shot {
    rst_camera_matrices matrices;
    rst_rect cell;     // its share of the whole; empty in a picture too small to share
    rst_rect viewport; // the part of the cell between any letterbox bars
} shot;

typedef struct shot_list {
    int count;
    shot shots[RST_MAX_SHEET_VIEWS];
} shot_list;

static inline bool camera_is_planar(const rst_camera *camera) {
    return camera->sheet_count > 0 || camera->projection <= RST_PROJECTION_ORTHOGRAPHIC;
}

// The camera is planar and has been checked. This fails where its numbers, though finite, are too
// extreme to make a matrix of.
bool rst_plan_shots(const rst_camera *camera, const rst_scene *scene, rst_rect viewport,
                    shot_list *list, rst_error *error);

// The first shot whose viewport holds those window coordinates, or NULL.
const shot *rst_shot_at(const shot_list *list, double x, double y);

#endif
