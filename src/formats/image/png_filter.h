// Preparing a row for compression: each byte becomes its difference from a prediction, which in a
// smooth picture is mostly near zero.
#ifndef FORMATS_PNG_FILTER_H
#define FORMATS_PNG_FILTER_H

#include <rastrum/image.h>

#include <stdlib.h>
#include <string.h>

// Copies a row as RGB or RGBA. It may write one byte beyond the end.
static inline void pack_row(const rst_image *image, int y, size_t channels, uint8_t *packed) {
    const uint8_t *pixels = rst_image_row(image, y);
    size_t width = (size_t)rst_image_width(image);
    for (size_t x = 0; x < width; x++)
        memcpy(&packed[channels * x], &pixels[4 * x], 4);
    if (rst_image_order(image) == RST_PIXELS_RGBA)
        return;
    for (size_t x = 0; x < width; x++) {
        packed[channels * x] = pixels[4 * x + 2];
        packed[channels * x + 2] = pixels[4 * x];
    }
}

// A filtered row is one byte that names the filter, and then `size` differences.

// Predicts the byte above. It costs next to nothing, and is nearly as good as Paeth's.
static inline void filter_up(const uint8_t *row, const uint8_t *above, size_t size,
                             uint8_t *restrict filtered) {
    *filtered++ = 2;
    for (size_t i = 0; i < size; i++)
        filtered[i] = (uint8_t)(row[i] - above[i]);
}

// Of the three neighbours, the one nearest to the plane through them.
static inline int paeth_prediction(int left, int above, int corner) {
    int left_error = abs(above - corner);
    int above_error = abs(left - corner);
    int corner_error = abs(left + above - 2 * corner);
    if (left_error <= above_error && left_error <= corner_error)
        return left;
    return above_error <= corner_error ? above : corner;
}

static inline void filter_paeth(const uint8_t *row, const uint8_t *above, size_t size,
                                size_t channels, uint8_t *restrict filtered) {
    *filtered++ = 4;
    for (size_t i = 0; i < channels; i++)
        filtered[i] = (uint8_t)(row[i] - above[i]);
    for (size_t i = channels; i < size; i++)
        filtered[i] =
            (uint8_t)(row[i] - paeth_prediction(row[i - channels], above[i], above[i - channels]));
}

#endif
