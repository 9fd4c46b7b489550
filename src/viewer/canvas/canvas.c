// Edges are smoothed by distance: a pixel is covered by as much as its centre lies inside the
// shape, over a ramp one pixel wide.
#include "viewer/canvas/canvas.h"

#include "base/vector.h"

#include <math.h>
#include <string.h>

static rst_rect clip(rst_rect area, int width, int height) {
    return rect_overlap(area, (rst_rect){0, 0, width, height});
}

// From 0 to 256, so that an opaque colour at full coverage replaces the pixel.
static uint32_t weight_of(paint color, uint32_t coverage) {
    return (color >> 24) * coverage * 256 / (255 * 255);
}

static void blend(uint32_t *pixel, paint color, uint32_t coverage) {
    *pixel = mix_colors(*pixel, color, weight_of(color, coverage));
}

uint8_t line_coverage(point from, point to, double thickness, int x, int y) {
    point along = {to.x - from.x, to.y - from.y};
    point offset = {x + 0.5 - from.x, y + 0.5 - from.y};
    double length_squared = along.x * along.x + along.y * along.y;
    double t = length_squared > 0 ? (offset.x * along.x + offset.y * along.y) / length_squared : 0;
    t = fmin(fmax(t, 0), 1);
    double distance = hypot(offset.x - t * along.x, offset.y - t * along.y);
    return (uint8_t)lround(255 * fmin(fmax(thickness / 2 + 0.5 - distance, 0), 1));
}

rst_rect line_bounds(point from, point to, double thickness, int width, int height) {
    double reach = thickness / 2 + 1;
    rst_rect area = {(int)floor(fmin(from.x, to.x) - reach), (int)floor(fmin(from.y, to.y) - reach),
                     (int)ceil(fabs(to.x - from.x) + 2 * reach) + 1,
                     (int)ceil(fabs(to.y - from.y) + 2 * reach) + 1};
    return clip(area, width, height);
}

void canvas_copy(const canvas *target, const canvas *source) {
    for (int y = 0; y < target->height; y++)
        memcpy(canvas_row(target, y), canvas_row(source, y), sizeof(uint32_t) * target->width);
}

static void fill_span(uint32_t *row, int left, int right, paint color) {
    uint32_t weight = weight_of(color, 255);
    for (int x = left; x < right; x++)
        row[x] = mix_colors(row[x], color, weight);
}

void canvas_fill(const canvas *target, rst_rect area, int radius, paint color) {
    rst_rect seen = clip(area, target->width, target->height);
    int top = area.y + radius, bottom = area.y + area.height - radius;
    for (int y = seen.y; y < seen.y + seen.height; y++) {
        uint32_t *row = canvas_row(target, y);
        if (y >= top && y < bottom) {
            fill_span(row, seen.x, seen.x + seen.width, color);
            continue;
        }
        // The rows with corners are half of a thick line between the corners' centres.
        point from = {area.x + radius, y < top ? top : bottom};
        point to = {area.x + area.width - radius, from.y};
        for (int x = seen.x; x < seen.x + seen.width; x++) {
            bool between = x >= from.x && x < to.x;
            blend(&row[x], color, between ? 255 : line_coverage(from, to, 2 * radius, x, y));
        }
    }
}

void canvas_line(const canvas *target, point from, point to, double thickness, paint color) {
    rst_rect seen = line_bounds(from, to, thickness, target->width, target->height);
    double slope = fabs(to.y - from.y) < 1 ? INFINITY : (to.x - from.x) / (to.y - from.y);
    double reach = (thickness / 2 + 1) * (1 + fabs(slope)); // along a row
    for (int y = seen.y; y < seen.y + seen.height; y++) {
        double middle = isfinite(slope) ? from.x + (y + 0.5 - from.y) * slope : 0;
        int left = (int)fmin(fmax(middle - reach, seen.x), seen.x + seen.width);
        int right = (int)fmax(fmin(middle + reach, seen.x + seen.width), seen.x);
        for (int x = left; x < right; x++)
            blend(&canvas_row(target, y)[x], color, line_coverage(from, to, thickness, x, y));
    }
}

void canvas_ring(const canvas *target, point centre, double radius, double thickness, paint color) {
    double reach = thickness / 2 + 0.5, inner = fmax(radius - reach, 0), outer = radius + reach;
    rst_rect seen = line_bounds(centre, centre, 2 * outer, target->width, target->height);
    for (int y = seen.y; y < seen.y + seen.height; y++)
        for (int x = seen.x; x < seen.x + seen.width; x++) {
            point way = {x + 0.5 - centre.x, y + 0.5 - centre.y};
            double square = way.x * way.x + way.y * way.y;
            if (square > inner * inner && square < outer * outer)
                blend(&canvas_row(target, y)[x], color,
                      (uint32_t)(255 * fmin(fmax(reach - fabs(sqrt(square) - radius), 0), 1)));
        }
}

// A sprite is drawn at its own size once it stands still, so the nearest pixel is good enough.
void canvas_sprite(const canvas *target, const canvas *sprite, point centre, double side,
                   double opacity) {
    int size = (int)lround(side);
    rst_rect area = {(int)lround(centre.x - side / 2), (int)lround(centre.y - side / 2), size,
                     size};
    rst_rect seen = clip(area, target->width, target->height);
    for (int y = seen.y; y < seen.y + seen.height; y++) {
        const paint *row = canvas_row(sprite, (y - area.y) * sprite->height / size);
        for (int x = seen.x; x < seen.x + seen.width; x++)
            blend(&canvas_row(target, y)[x], row[(x - area.x) * sprite->width / size],
                  (uint32_t)(255 * opacity));
    }
}

void canvas_stamp(const canvas *target, rst_rect area, const uint8_t *mask, paint color) {
    rst_rect seen = clip(area, target->width, target->height);
    for (int y = seen.y; y < seen.y + seen.height; y++) {
        const uint8_t *coverage = mask + (y - area.y) * area.width;
        for (int x = seen.x; x < seen.x + seen.width; x++)
            if (coverage[x - area.x])
                blend(&canvas_row(target, y)[x], color, coverage[x - area.x]);
    }
}
