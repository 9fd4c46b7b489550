// Multi-perspective: a camera whose rays bend at planes across its view axis.
//
// Between two planes all rays come from one point, so that stretch of space is an ordinary off-axis
// frustum. Its window is where the frustum before it ends, which is why the picture has no seam.
// (Popescu, Rosen and Adamo-Villani, "The graph camera", 2009.)
#ifndef CAMERA_BEND_H
#define CAMERA_BEND_H

#include "camera/lens.h"

enum {
    BIRDS_EYE_STEPS = 4,
    MAX_LEGS = 1 + RST_MAX_BENDS + BIRDS_EYE_STEPS,
};

// The stretch from one bend to the next.
typedef struct leg {
    rst_camera_matrices matrices; // their clipping planes reach a little into both neighbours
    depth_range depths;           // where it begins and ends, along the camera's own view axis
} leg;

// From near to far. Bends outside the camera's clipping planes leave no leg.
typedef struct leg_chain {
    int count;
    leg legs[MAX_LEGS];
} leg_chain;

bool rst_camera_is_bent(const rst_camera *camera);

// Part of rst_camera_check, for a camera that is sound otherwise.
bool rst_check_bends(const rst_camera *camera, rst_error *error);

// The legs of the left or the right half of a picture that has those matrices before any bend.
leg_chain rst_plan_legs(const rst_camera *camera, const rst_scene *scene,
                        const rst_camera_matrices *straight, int height, rst_bend_kind half);

// Whether the halves bend differently, and the column at which the right one begins.
bool rst_camera_is_split(const rst_camera *camera);

static inline int split_column(rst_rect viewport) {
    return viewport.x + viewport.width / 2;
}

static inline rst_bend_kind half_at(rst_rect viewport, double x) {
    return x < split_column(viewport) ? RST_BEND_LEFT : RST_BEND_RIGHT;
}

#endif
