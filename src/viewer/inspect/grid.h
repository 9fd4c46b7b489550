// A grid of square cells for some things, in which they keep their arrangement.
#ifndef VIEWER_GRID_H
#define VIEWER_GRID_H

#include "viewer/canvas/canvas.h"

enum { MOST_IN_GRID = 96 };

// Gives each of `count` points, up to MOST_IN_GRID, the centre of a cell within `room`, and
// returns the side of a cell. The points may be in any unit, with y running down.
double arrange_in_grid(const point *points, int count, rst_rect room, point *centres);

#endif
