// Arithmetic on rectangles of pixels.
#ifndef CAMERA_RECT_H
#define CAMERA_RECT_H

#include <rastrum/geometry.h>

static inline bool rect_is_empty(rst_rect r) {
    return r.width <= 0 || r.height <= 0;
}

static inline bool rect_holds(rst_rect r, double x, double y) {
    return x >= r.x && x < r.x + r.width && y >= r.y && y < r.y + r.height;
}

static inline rst_rect rect_intersection(rst_rect a, rst_rect b) {
    int left = a.x > b.x ? a.x : b.x, top = a.y > b.y ? a.y : b.y;
    int right = a.x + a.width < b.x + b.width ? a.x + a.width : b.x + b.width;
    int bottom = a.y + a.height < b.y + b.height ? a.y + a.height : b.y + b.height;
    return (rst_rect){left, top, right - left, bottom - top};
}

#endif
