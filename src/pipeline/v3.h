// A point or a direction in each lane.
#ifndef PIPELINE_V3_H
#define PIPELINE_V3_H

#include "simd/simd.h"

typedef struct v3 {
    vf x, y, z;
} v3;

INLINE v3 v3_all(const float value[3]) {
    return (v3){vf_all(value[0]), vf_all(value[1]), vf_all(value[2])};
}

INLINE v3 v3_add(v3 a, v3 b) {
    return (v3){a.x + b.x, a.y + b.y, a.z + b.z};
}

INLINE v3 v3_sub(v3 a, v3 b) {
    return (v3){a.x - b.x, a.y - b.y, a.z - b.z};
}

INLINE v3 v3_multiply(v3 a, v3 b) {
    return (v3){a.x * b.x, a.y * b.y, a.z * b.z};
}

INLINE v3 v3_scale(v3 a, vf factor) {
    return (v3){a.x * factor, a.y * factor, a.z * factor};
}

INLINE vf v3_dot(v3 a, v3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

INLINE v3 v3_cross(v3 a, v3 b) {
    return (v3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

INLINE v3 v3_select(vmask mask, v3 a, v3 b) {
    return (v3){vf_select(mask, a.x, b.x), vf_select(mask, a.y, b.y), vf_select(mask, a.z, b.z)};
}

// 1 / sqrt(x) to within 6e-7, and some large number for 0. Halving a float's bits about halves its
// logarithm, which gives a first guess, and two steps of Newton's method refine that. A square root
// and a division take several times as long, and the processors' own estimates are not alike.
INLINE vf inverse_sqrt(vf x) {
    vf guess = (vf)(0x5f200000 - ((vu)x >> 1));
    guess *= 2.3892452F - x * guess * guess;
    return guess * 0.17442114F * (6.0539003F - x * guess * guess);
}

// For lengths from 1e-18 to 1e18. The zero vector stays as it is.
INLINE v3 v3_normalize(v3 a) {
    return v3_scale(a, inverse_sqrt(v3_dot(a, a)));
}

// The same direction at a length near 1, whatever the scene's units are.
INLINE v3 v3_rescale(v3 a) {
    return v3_scale(a, 1.0F / vf_max(vf_abs(a.x) + vf_abs(a.y) + vf_abs(a.z), vf_all(1e-37F)));
}

// One row of a matrix applied to a direction, or with its fourth entry to a point.
INLINE vf row_times_direction(const float row[3], v3 a) {
    return row[0] * a.x + row[1] * a.y + row[2] * a.z;
}

INLINE vf row_times_point(const float row[4], v3 a) {
    return row_times_direction(row, a) + row[3];
}

INLINE v3 v3_transform(const float matrix[3][4], v3 a) {
    return (v3){row_times_point(matrix[0], a), row_times_point(matrix[1], a),
                row_times_point(matrix[2], a)};
}

#endif
