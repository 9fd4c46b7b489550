// Each pixel on the chosen parts' border gets a dot.
#include "viewer/overlay/outline.h"

#include "base/vector.h"

enum { WIDEST_DOT = 17 };

typedef struct mask {
    const part_map *map;
    const bool *chosen;
    rst_rect area; // in the map's pixels
} mask;

// The picture's edge is no border.
static bool is_outside(const mask *of, int x, int y) {
    const part_map *map = of->map;
    return x >= 0 && y >= 0 && x < map->width && y < map->height &&
           !of->chosen[map->parts[(size_t)y * map->width + x]];
}

bool draw_outline(const canvas *screen, const part_map *map, const bool *chosen, rst_rect area,
                  double thickness, paint color) {
    int side = (int)fmin(2 * ceil(thickness / 2) + 1, WIDEST_DOT);
    uint8_t dot[WIDEST_DOT * WIDEST_DOT];
    point centre = {side / 2.0, side / 2.0};
    for (int i = 0; i < side * side; i++)
        dot[i] = line_coverage(centre, centre, thickness, i % side, i / side);

    point zoom = {(double)screen->width / map->width, (double)screen->height / map->height};
    area = (rst_rect){(int)(area.x / zoom.x), (int)(area.y / zoom.y),
                      (int)(area.width / zoom.x) + 2, (int)(area.height / zoom.y) + 2};
    mask of = {map, chosen, rect_overlap(area, (rst_rect){0, 0, map->width, map->height})};
    bool any = false;
    for (int y = of.area.y; y < of.area.y + of.area.height; y++) {
        const uint32_t *parts = map->parts + (size_t)y * map->width;
        for (int x = of.area.x; x < of.area.x + of.area.width; x++) {
            if (!chosen[parts[x]])
                continue;
            any = true;
            if (is_outside(&of, x - 1, y) || is_outside(&of, x + 1, y) ||
                is_outside(&of, x, y - 1) || is_outside(&of, x, y + 1))
                canvas_stamp(screen,
                             (rst_rect){(int)((x + 0.5) * zoom.x) - side / 2,
                                        (int)((y + 0.5) * zoom.y) - side / 2, side, side},
                             dot, color);
        }
    }
    return any;
}
