// Rounding shows in two ways. A colour comes out a level off, or in places a few levels. And a
// sample that lies right on an edge falls to its other side, which can change a pixel by any
// amount, but only here and there. In doubt a change is called real: that only costs a look.
#include "options/verdict/rounding.h"

#include <stdlib.h>

enum {
    FEW_LEVELS = 4,
    PIXELS_FOR_A_FEW_LEVELS = 20, // one in so many may be off by 2 to FEW_LEVELS
    PIXELS_FOR_A_STRAY = 2000,    // one in so many may be off by more
    STRAYS_IN_ANY_PICTURE = 4,
    STRAYS_TOGETHER = 2,
};

// A pixel and its neighbours, as far as they lie in the picture.
static rst_rect around(int x, int y, const frame_result *frame) {
    int left = x - (x > 0), top = y - (y > 0);
    return (rst_rect){left, top, x + (x + 1 < frame->width) + 1 - left,
                      y + (y + 1 < frame->height) + 1 - top};
}

// The most that a channel of any pixel in the box differs from that of the pixel at x, y.
static int contrast(const rst_image *image, int x, int y, rst_rect box) {
    const uint8_t *centre = rst_image_row(image, y) + 4 * x;
    int most = 0;
    for (int row = box.y; row < box.y + box.height; row++) {
        for (int at = 4 * box.x; at < 4 * (box.x + box.width); at++) {
            int step = abs(rst_image_row(image, row)[at] - centre[at % 4]);
            most = step > most ? step : most;
        }
    }
    return most;
}

// The edge must be in both pictures, or else a dot has come or gone.
static bool is_stray_on_an_edge(const frame_pictures *pictures, const frame_result *frame, int x,
                                int y, int error) {
    rst_rect box = around(x, y, frame);
    int together = 0;
    for (int row = box.y; row < box.y + box.height; row++)
        for (int column = box.x; column < box.x + box.width; column++)
            together +=
                pictures->errors[(size_t)row * (size_t)frame->width + (size_t)column] > FEW_LEVELS;
    return together <= STRAYS_TOGETHER && 2 * contrast(pictures->golden, x, y, box) >= error &&
           2 * contrast(pictures->actual, x, y, box) >= error;
}

bool looks_like_rounding(const frame_pictures *pictures, const frame_result *frame) {
    uint64_t off_by_a_few = 0, strays = 0, compared = frame->comparison.compared;
    const uint8_t *error = pictures->errors;
    for (int y = 0; y < frame->height; y++) {
        for (int x = 0; x < frame->width; x++, error++) {
            if (*error <= FEW_LEVELS)
                off_by_a_few += *error > 1;
            else if (is_stray_on_an_edge(pictures, frame, x, y, *error))
                strays++;
            else
                return false;
        }
    }
    return off_by_a_few <= compared / PIXELS_FOR_A_FEW_LEVELS &&
           strays <= STRAYS_IN_ANY_PICTURE + compared / PIXELS_FOR_A_STRAY;
}
