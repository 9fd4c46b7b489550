// Drawing flat shapes over a finished frame. Everything is clipped to the canvas.
#ifndef VIEWER_CANVAS_H
#define VIEWER_CANVAS_H

#include <rastrum/geometry.h>

// Pixels that belong to someone else. Each is 0x00RRGGBB, which is RST_PIXELS_BGRA in memory.
typedef struct canvas {
    uint32_t *pixels;
    int width, height;
    size_t pitch; // pixels from one row to the next
} canvas;

// 0xAARRGGBB
typedef uint32_t paint;

typedef struct point {
    double x, y;
} point;

static inline uint32_t *canvas_row(const canvas *target, int y) {
    return target->pixels + y * (ptrdiff_t)target->pitch;
}

// The colour that is `weight` / 256 of the way from `a` to `b`. Red and blue share one multiply.
static inline uint32_t mix_colors(uint32_t a, uint32_t b, uint32_t weight) {
    uint32_t red_blue = (a & 0xff00ff) * (256 - weight) + (b & 0xff00ff) * weight;
    uint32_t green = (a & 0x00ff00) * (256 - weight) + (b & 0x00ff00) * weight;
    return ((red_blue & 0xff00ff00) | (green & 0x00ff0000)) >> 8;
}

// The two are of one size.
void canvas_copy(const canvas *target, const canvas *source);

// A rectangle whose corners are rounded by `radius` pixels.
void canvas_fill(const canvas *target, rst_rect area, int radius, paint color);

// A line with round ends. From a point to itself, it is a disc.
void canvas_line(const canvas *target, point from, point to, double thickness, paint color);

void canvas_ring(const canvas *target, point centre, double radius, double thickness, paint color);

// Lays `sprite` over the canvas as a square of that side. Its pixels are paints.
void canvas_sprite(const canvas *target, const canvas *sprite, point centre, double side,
                   double opacity);

// Paints through a mask that has a byte of coverage for each pixel of `area`.
void canvas_stamp(const canvas *target, rst_rect area, const uint8_t *mask, paint color);

// How much of pixel `x`, `y` such a line covers, from 0 to 255.
uint8_t line_coverage(point from, point to, double thickness, int x, int y);

// The pixels that such a line may touch on a canvas of that size.
rst_rect line_bounds(point from, point to, double thickness, int width, int height);

#endif
