// What is being looked into: the lists, the chosen part, a measurement, a spread.
#ifndef VIEWER_INSPECTION_H
#define VIEWER_INSPECTION_H

#include "viewer/inspect/spread.h"

// What a click or a drag does in place of moving the camera.
typedef enum tool { TOOL_NONE, TOOL_MEASURE, TOOL_CIRCLE } tool;

typedef struct inspection {
    part_tree tree;
    const rst_node **cameras;
    size_t camera_count, clip_count;
    bool list_open;
    size_t list_first; // row

    item chosen;
    bool *chosen_parts; // as draw_outline takes them
    rst_box chosen_box;

    tool in_hand;
    rst_vec3 measured[2];
    int measured_count;
    circle drawn;
    point stroke_low, stroke_high; // the corners of the box around the pointer's way
    double stroke_reach;           // its greatest distance from where it began
    spread grid;
} inspection;

// After a failure it is still to be destroyed.
bool inspection_create(inspection *self, const rst_scene *scene, rst_error *error);
void inspection_destroy(inspection *self);

// `what` may be nothing.
void inspection_choose(inspection *self, item what);

#endif
