// The perspective divide and the viewport transform.
//
// The viewport's scale is already part of the projection matrix, so what is left is to divide by w
// and to snap to the subpixel grid. From here on, coverage is a matter of exact integers.
#ifndef PIPELINE_VIEWPORT_H
#define PIPELINE_VIEWPORT_H

#include "pipeline/projection.h"
#include "simd/simd.h"

typedef struct clip_point {
    vf x, y, z, w;
} clip_point;

// In subpixels from the viewport's centre.
typedef struct window_point {
    vi x, y;
    vf depth;
} window_point;

INLINE vi snap(vf subpixels) {
    return vi_round(vf_clamp(subpixels, -GUARD_BAND, GUARD_BAND));
}

INLINE window_point to_window(clip_point point) {
    vf inverse_w = 1.0F / point.w;
    return (window_point){snap(point.x * inverse_w), snap(point.y * inverse_w),
                          point.z * inverse_w};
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
