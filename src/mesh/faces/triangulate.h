// Cutting polygons into triangles.
#ifndef MESH_TRIANGULATE_H
#define MESH_TRIANGULATE_H

#include "base/memory.h"

#include <stdint.h>

// Corner i is at positions[3 * indices[i * stride]].
typedef struct polygon {
    const float *positions;
    const uint32_t *indices;
    size_t stride;
    uint32_t count; // 3 or more
} polygon;

// Working memory, which is kept from one polygon to the next. Zeroed, it is empty.
typedef struct triangulator {
    scratch corners, nodes, numbers;
} triangulator;

// Returns three corner numbers for each of count - 2 triangles, wound as the polygon is, which
// last until the next call; or NULL when memory runs out. The polygon may lie in any plane, be
// concave, and reach its holes by edges that it travels both ways. One that crosses itself has no
// inside to speak of, but gets as many triangles.
const uint32_t *rst_triangulate(triangulator *cutter, const polygon *outline);

void rst_triangulator_free(triangulator *cutter);

#endif
