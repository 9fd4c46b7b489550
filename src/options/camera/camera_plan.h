// The camera of each frame that the options ask for: one that stands still, or a sequence along a
// path, around a turntable or on a node of the scene.
#ifndef OPTIONS_CAMERA_PLAN_H
#define OPTIONS_CAMERA_PLAN_H

#include "options/options.h"

#include <rastrum/path.h>
#include <rastrum/scene.h>

typedef struct camera_plan {
    size_t frame_count; // at least 1
    bool is_sequence;   // frames are numbered, even if there is only one
    double duration;    // in seconds; 0 where nothing moves

    // The rest is for camera_plan.c.
    rst_camera camera;
    rst_path *path;
    bool turntable;
    double start;         // the time of frame 0
    double frame_seconds; // from one frame to the next; 0 for a frame at each key of the path
    const rst_node *node;
    option_set lens; // to amend the node's camera
    int width, height;
} camera_plan;

// The size is the viewport's. The scene must outlive the plan. After a failure the plan is zeroed.
bool camera_plan_create(camera_plan *plan, const option_set *options, const rst_scene *scene,
                        int width, int height, rst_error *error);

// Where the plan frames the scene, it does so anew, to hold that box of the world too.
void camera_plan_hold(camera_plan *plan, const option_set *options, const rst_scene *scene,
                      rst_box box);

// Does nothing to a zeroed plan.
void camera_plan_destroy(camera_plan *plan);

// A frame's moment, on the path's own clock.
double camera_plan_seconds(const camera_plan *plan, size_t frame);

// A camera on a node is where the scene's time has put it, so set that first.
rst_camera camera_plan_camera(const camera_plan *plan, size_t frame);

// The same at any moment from 0 to `duration`.
rst_camera camera_plan_at(const camera_plan *plan, double seconds);

#endif
