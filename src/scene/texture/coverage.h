// Keeping the area of a cut-out the same at every mip level.
#ifndef SCENE_COVERAGE_H
#define SCENE_COVERAGE_H

#include "scene/texture/plane.h"

// How one level's opacity, the byte at `shift`, is changed.
typedef struct cut_level {
    int shift;
    uint8_t moved[256];
} cut_level;

// A measure of the area where opacity is at least a half.
int rst_coverage(const texel_plane *plane, int shift);

// Returns false where the plane has that coverage as it is.
bool rst_choose_cut(const texel_plane *plane, int shift, int coverage, cut_level *cut);

void rst_move_cut(const cut_level *cut, uint32_t *row, int width, int y);

#endif
