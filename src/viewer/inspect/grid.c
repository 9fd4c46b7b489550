#include "viewer/inspect/grid.h"

#include "viewer/inspect/assign.h"

#include <math.h>

typedef struct grid {
    int columns, rows;
    double side;
} grid;

// The largest cells that fit, but a few things are not blown up to fill the window. Of equally
// good grids, the one that is most like the points in shape.
static grid choose_grid(int count, rst_rect room, point extent) {
    grid best = {0};
    double best_score = 0;
    for (int columns = 1; columns <= count; columns++) {
        int rows = (count + columns - 1) / columns;
        double side = fmin(fmin((double)room.width / columns, (double)room.height / rows),
                           fmin(room.width, room.height) / 2.5);
        double likeness = (extent.x * columns + extent.y * rows) / hypot(columns, rows) /
                          hypot(extent.x, extent.y);
        double score = side * (1 + likeness);
        if (columns == 1 || (score > best_score && columns * rows <= MOST_PLACES)) {
            best = (grid){columns, rows, side};
            best_score = score;
        }
    }
    return best;
}

double arrange_in_grid(const point *points, int count, rst_rect room, point *centres) {
    point low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    for (int i = 0; i < count; i++) {
        low = (point){fmin(low.x, points[i].x), fmin(low.y, points[i].y)};
        high = (point){fmax(high.x, points[i].x), fmax(high.y, points[i].y)};
    }
    double least = fmax(fmax(high.x - low.x, high.y - low.y) / 1000, 1e-100);
    point extent = {fmax(high.x - low.x, least), fmax(high.y - low.y, least)};
    grid cells = choose_grid(count, room, extent);

    // Both in cells from the middle, with the points spread as wide as the grid.
    point places[MOST_PLACES] = {0}, spread[MOST_IN_GRID] = {0};
    for (int row = 0; row < cells.rows; row++)
        for (int column = 0; column < cells.columns; column++)
            places[row * cells.columns + column] =
                (point){column - (cells.columns - 1) / 2.0, row - (cells.rows - 1) / 2.0};
    for (int i = 0; i < count; i++)
        spread[i] = (point){(points[i].x - (low.x + high.x) / 2) / extent.x * (cells.columns - 0.9),
                            (points[i].y - (low.y + high.y) / 2) / extent.y * (cells.rows - 0.9)};

    int chosen[MOST_IN_GRID];
    assign_places(spread, count, places, cells.columns * cells.rows, chosen);
    for (int i = 0; i < count; i++)
        centres[i] = (point){room.x + room.width / 2.0 + places[chosen[i]].x * cells.side,
                             room.y + room.height / 2.0 + places[chosen[i]].y * cells.side};
    return cells.side;
}
