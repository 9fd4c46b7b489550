// Arithmetic on points, directions, boxes and rectangles of pixels.
#ifndef BASE_VECTOR_H
#define BASE_VECTOR_H

#include <rastrum/geometry.h>

#include <math.h>

static inline rst_vec3 vec3(double x, double y, double z) {
    return (rst_vec3){x, y, z};
}

static inline rst_vec3 vec3_add(rst_vec3 a, rst_vec3 b) {
    return vec3(a.x + b.x, a.y + b.y, a.z + b.z);
}

static inline rst_vec3 vec3_sub(rst_vec3 a, rst_vec3 b) {
    return vec3(a.x - b.x, a.y - b.y, a.z - b.z);
}

static inline rst_vec3 vec3_scale(rst_vec3 a, double factor) {
    return vec3(a.x * factor, a.y * factor, a.z * factor);
}

// The point that share of the way from one to the other.
static inline rst_vec3 vec3_mix(rst_vec3 from, rst_vec3 to, double share) {
    return vec3_add(from, vec3_scale(vec3_sub(to, from), share));
}

static inline double vec3_dot(rst_vec3 a, rst_vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline rst_vec3 vec3_cross(rst_vec3 a, rst_vec3 b) {
    return vec3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

static inline double vec3_length(rst_vec3 a) {
    return sqrt(vec3_dot(a, a));
}

// The zero vector stays as it is.
static inline rst_vec3 vec3_normalize(rst_vec3 a) {
    double length = vec3_length(a);
    return length > 0 ? vec3(a.x / length, a.y / length, a.z / length) : a;
}

static inline bool vec3_is_zero(rst_vec3 a) {
    return a.x == 0 && a.y == 0 && a.z == 0;
}

static inline bool vec3_is_finite(rst_vec3 a) {
    return isfinite(a.x) && isfinite(a.y) && isfinite(a.z);
}

double rst_mat4_determinant(const rst_mat4 *matrix);

// The first three entries of a row or a column.
static inline rst_vec3 mat4_row(const rst_mat4 *a, int row) {
    return vec3(a->m[row][0], a->m[row][1], a->m[row][2]);
}

static inline rst_vec3 mat4_column(const rst_mat4 *a, int column) {
    return vec3(a->m[0][column], a->m[1][column], a->m[2][column]);
}

static inline void vec3_to_floats(rst_vec3 a, float to[3]) {
    to[0] = (float)a.x;
    to[1] = (float)a.y;
    to[2] = (float)a.z;
}

// For affine matrices.
static inline rst_vec3 mat4_direction(const rst_mat4 *a, rst_vec3 v) {
    return vec3(a->m[0][0] * v.x + a->m[0][1] * v.y + a->m[0][2] * v.z,
                a->m[1][0] * v.x + a->m[1][1] * v.y + a->m[1][2] * v.z,
                a->m[2][0] * v.x + a->m[2][1] * v.y + a->m[2][2] * v.z);
}

static inline rst_vec3 mat4_point(const rst_mat4 *a, rst_vec3 p) {
    return vec3_add(mat4_direction(a, p), vec3(a->m[0][3], a->m[1][3], a->m[2][3]));
}

static inline rst_box box_empty(void) {
    return (rst_box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

static inline bool box_is_empty(rst_box box) {
    return !(box.min.x <= box.max.x);
}

// The smallest box that holds `box` and `p`.
static inline rst_box box_grow(rst_box box, rst_vec3 p) {
    return (rst_box){{p.x < box.min.x ? p.x : box.min.x, p.y < box.min.y ? p.y : box.min.y,
                      p.z < box.min.z ? p.z : box.min.z},
                     {p.x > box.max.x ? p.x : box.max.x, p.y > box.max.y ? p.y : box.max.y,
                      p.z > box.max.z ? p.z : box.max.z}};
}

static inline rst_vec3 box_center(rst_box box) {
    return vec3_scale(vec3_add(box.min, box.max), 0.5);
}

// Bits 0, 1 and 2 of `corner` choose the high side in x, y and z.
static inline rst_vec3 box_corner(rst_box box, int corner) {
    return vec3(corner & 1 ? box.max.x : box.min.x, corner & 2 ? box.max.y : box.min.y,
                corner & 4 ? box.max.z : box.min.z);
}

// The box around a box that is not empty, after an affine transform.
static inline rst_box box_transform(const rst_mat4 *a, rst_box box) {
    rst_box moved = box_empty();
    for (int corner = 0; corner < 8; corner++)
        moved = box_grow(moved, mat4_point(a, box_corner(box, corner)));
    return moved;
}

static inline rst_box box_join(rst_box a, rst_box b) {
    return box_is_empty(b) ? a : box_grow(box_grow(a, b.min), b.max);
}

// The pixels that are in both. Where there are none, the width or the height is 0.
static inline rst_rect rect_overlap(rst_rect a, rst_rect b) {
    int x = a.x > b.x ? a.x : b.x, y = a.y > b.y ? a.y : b.y;
    int64_t a_right = (int64_t)a.x + a.width, a_bottom = (int64_t)a.y + a.height;
    int64_t b_right = (int64_t)b.x + b.width, b_bottom = (int64_t)b.y + b.height;
    int64_t width = (a_right < b_right ? a_right : b_right) - x;
    int64_t height = (a_bottom < b_bottom ? a_bottom : b_bottom) - y;
    return (rst_rect){x, y, width > 0 ? (int)width : 0, height > 0 ? (int)height : 0};
}

static inline bool rect_is_empty(rst_rect r) {
    return r.width <= 0 || r.height <= 0;
}

static inline bool rect_holds(rst_rect r, double x, double y) {
    return x >= r.x && x < r.x + r.width && y >= r.y && y < r.y + r.height;
}

#endif
