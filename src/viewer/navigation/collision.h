// Moving through a scene without passing through its surfaces.
#ifndef VIEWER_COLLISION_H
#define VIEWER_COLLISION_H

#include <rastrum/scene.h>

typedef struct collider {
    const rst_scene *scene;
    double radius; // how far it keeps from walls
    // An upright body reaches from the eye down to `eye - trunk`, and slides level. Without a
    // trunk it is a ball that slides any way.
    rst_vec3 trunk;
} collider;

// Where a move from `eye` ends, after sliding along whatever is in the way.
rst_vec3 collision_slide(const collider *body, rst_vec3 eye, rst_vec3 move);

#endif
