// The viewport transform. Its scale is already part of the projection matrix, so what is left is to
// snap to the subpixel grid. From here on, coverage is a matter of exact integers.
#ifndef PIPELINE_VIEWPORT_H
#define PIPELINE_VIEWPORT_H

#include "pipeline/geometry/geometry.h"

// The integers take the place of x and y, bit for bit.
INLINE clip_point snapped(clip_point point) {
    point.x = (vf)vi_round(vf_clamp(point.x, -GUARD_BAND, GUARD_BAND));
    point.y = (vf)vi_round(vf_clamp(point.y, -GUARD_BAND, GUARD_BAND));
    return point;
}

INLINE window_point in_window(clip_point point) {
    return (window_point){(vi)point.x, (vi)point.y, point.z};
}

INLINE void map_to_viewport(geometry *shape) {
    for (int i = 0, vectors = shape->vectors; i < vectors; i++)
        shape->vertices[i] = snapped(shape->vertices[i]);
    if (!shape->clipped)
        index_vertices(shape);
}

// Twice the area between two edges, positive when the second is clockwise from the first on the
// screen. Wrapping integers give its low 32 bits exactly, and floats tell how often they wrapped.
INLINE vf twice_area(vi x1, vi y1, vi x2, vi y2) {
    vf low = vf_from(x1 * y2 - y1 * x2);
    vf estimate = vf_from(x1) * vf_from(y2) - vf_from(y1) * vf_from(x2);
    vf rounder = vf_all(0x3p54F); // floats of this size are multiples of 2^32
    return ((estimate - low + rounder) - rounder) + low;
}

#endif
