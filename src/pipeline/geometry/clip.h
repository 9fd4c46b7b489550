// Clipping, in clip coordinates.
//
// A triangle is cut only at the near and far planes, at a draw's own clip plane, and at a guard
// band far outside the screen. Up to there, the rasterizer simply skips the rows it does not need.
#ifndef PIPELINE_CLIP_H
#define PIPELINE_CLIP_H

#include "pipeline/geometry/vertex.h"

enum { MAX_CLIPPED_CORNERS = 3 + 7 * 2 }; // rounding can make a plane add two

typedef struct window_vertex {
    int32_t x, y;
    float depth;
} window_vertex;

// The lanes whose triangles need cutting. The answer is the same in every tile.
unsigned needs_clipping(const tile_state *tile, const group *triangles) PER_ISA(needs_clipping);

// The lanes whose triangles lie wholly outside one plane of the tile's own frustum.
unsigned misses_tile(const tile_state *tile, const group *triangles) PER_ISA(misses_tile);

// Cuts one lane's triangle down to a convex polygon, and returns the number of its corners.
int clip_triangle(const tile_state *tile, const group *triangles, int lane,
                  window_vertex polygon[MAX_CLIPPED_CORNERS]) PER_ISA(clip_triangle);

#endif
