// Clipping, in clip coordinates.
//
// A triangle is cut only at the near and far planes, at sections or a draw's own clip plane, and at
// a guard band far outside the screen. Up to there, the rasterizer skips the rows it does not need.
#ifndef PIPELINE_CLIP_H
#define PIPELINE_CLIP_H

#include "pipeline/geometry/vertex.h"

// Leaves the geometry as it is where no triangle needs cutting. Else it becomes groups of the
// triangles that may reach the tile, and fans for those that were cut. A draw's keep their order.
#define clip_triangles PER_ISA(clip_triangles)
void clip_triangles(const tile_grid *grid, const tile_cluster *from, geometry *shape);

// The lanes whose triangles cross the near or far plane or the guard band, alike in every tile.
#define leaves_frustum PER_ISA(leaves_frustum)
unsigned leaves_frustum(const frame_state *frame, const group *triangles);

// The lanes whose triangles lie wholly outside one plane of the tile's own frustum.
#define misses_tile PER_ISA(misses_tile)
unsigned misses_tile(const tile_grid *grid, const group *triangles);

#endif
