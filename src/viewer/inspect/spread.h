// Expanding a selection: the parts within a circle glide into a grid, where each can be clicked.
// After Cashion, Wingrave and LaViola's "Expand", IEEE TVCG 18(4), 2012.
#ifndef VIEWER_SPREAD_H
#define VIEWER_SPREAD_H

#include "viewer/inspect/grid.h"
#include "viewer/inspect/parts.h"
#include "viewer/picture/picture.h"

typedef struct circle {
    point centre;
    double radius;
} circle;

typedef struct spread_part {
    item what;
    rst_vec3 centre; // in the world
    point in_eye;    // its centre in eye coordinates, without the depth and with y running down
    circle home;     // where the picture has it
    point cell;
    canvas portrait;
} spread_part;

// Zeroed, there is none.
typedef struct spread {
    spread_part parts[MOST_IN_GRID];
    int count;
    size_t found; // where more lie in the circle than fit, those nearest its centre are taken
    double side;  // of a cell
    double share; // of the way from the scene to the grid
    bool closing;
    int chosen; // while closing; -1 for none
    uint32_t *pixels;
} spread;

// Finds the parts whose centres the camera has in the circle, whether they can be seen or not, and
// gives each a cell within `room`.
bool spread_gather(spread *self, const part_tree *tree, subject shown, circle around, rst_rect room,
                   rst_error *error);

// Draws each part by itself. That changes what the scene hides, which the caller has to restore.
bool spread_draw_portraits(spread *self, rst_renderer *renderer, rst_scene *scene, subject shown,
                           rst_error *error);

// The part in the cell at that point, or -1.
int spread_part_at(const spread *self, point at);

bool spread_is_moving(const spread *self);

// Lets time pass. When all have glided back, the spread is zeroed.
void spread_advance(spread *self, double seconds);
void spread_destroy(spread *self);

#endif
