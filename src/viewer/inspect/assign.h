// Giving each of some points a place of its own, with the least movement in all.
#ifndef VIEWER_ASSIGN_H
#define VIEWER_ASSIGN_H

#include "viewer/canvas/canvas.h"

enum { MOST_PLACES = 160 };

// Sets `chosen[i]` to the place for `points[i]`. There are at least as many places as points.
void assign_places(const point *points, int count, const point *places, int place_count,
                   int *chosen);

#endif
