// The line around the chosen parts.
#ifndef VIEWER_OUTLINE_H
#define VIEWER_OUTLINE_H

#include "viewer/picture/picture.h"

// Outlines the pixels of `area` whose entry in the map is one that `chosen` marks, and returns
// whether there are any. `chosen` has an entry for 0 and for each part.
bool draw_outline(const canvas *screen, const part_map *map, const bool *chosen, rst_rect area,
                  double thickness, paint color);

#endif
