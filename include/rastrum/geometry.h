// Points, boxes and matrices. Space is right-handed, and angles are in degrees.
#ifndef RASTRUM_GEOMETRY_H
#define RASTRUM_GEOMETRY_H

#include <rastrum/base.h>

typedef struct rst_vec3 {
    double x, y, z;
} rst_vec3;

typedef struct rst_vec4 {
    double x, y, z, w;
} rst_vec4;

// An axis-aligned box. It is empty when min.x > max.x.
typedef struct rst_box {
    rst_vec3 min, max;
} rst_box;

// A rectangle of pixels, counted from the top left corner.
typedef struct rst_rect {
    int x, y, width, height;
} rst_rect;

// m[row][column], applied to column vectors: the translation is in m[0..2][3].
typedef struct rst_mat4 {
    double m[4][4];
} rst_mat4;

// These give the same bits on every machine, which the C library's sine and cosine do not.
RST_API rst_mat4 rst_mat4_identity(void);
RST_API rst_mat4 rst_mat4_translation(rst_vec3 offset);
RST_API rst_mat4 rst_mat4_scaling(rst_vec3 factors);
RST_API rst_mat4 rst_mat4_rotation(rst_vec3 axis, double degrees);

// The transform that applies `b` first and then `a`.
RST_API rst_mat4 rst_mat4_multiply(rst_mat4 a, rst_mat4 b);
RST_API rst_vec4 rst_mat4_apply(rst_mat4 matrix, rst_vec4 vector);

// Returns false, and leaves `inverse` alone, when the matrix has none.
RST_API bool rst_mat4_invert(rst_mat4 matrix, rst_mat4 *inverse);

#endif
