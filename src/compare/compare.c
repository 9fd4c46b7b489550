// Pixel-by-pixel comparison: counts, PSNR and the difference picture. All sums are integers, so the
// figures are the same on every machine.
#include "base/exact_math.h"
#include "compare/pair.h"
#include "platform/float_state.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SPAN = 256 }; // pixels read at a time

typedef struct tally {
    rst_comparison result;
    uint64_t squared_error[CHANNELS];
    int left, top, right, bottom; // the outermost differing pixels
} tally;

// Adds one pixel, and returns its error.
static int count_pixel(tally *sum, pixel a, pixel b, int x, int y, int tolerance) {
    sum->result.compared++;
    if (memcmp(&a, &b, sizeof a) == 0)
        return 0;
    int error = 0;
    for (int c = 0; c < CHANNELS; c++) {
        int difference = abs(a.channel[c] - b.channel[c]);
        sum->squared_error[c] += (uint64_t)difference * (uint64_t)difference;
        error = difference > error ? difference : error;
    }
    if (error > sum->result.largest_error) {
        sum->result.largest_error = error;
        sum->result.largest_x = x;
        sum->result.largest_y = y;
    }
    if (error <= tolerance) {
        sum->result.tolerated++;
        return error;
    }
    sum->result.differing++;
    sum->left = x < sum->left ? x : sum->left;
    sum->right = x > sum->right ? x : sum->right;
    sum->top = y < sum->top ? y : sum->top;
    sum->bottom = y;
    return error;
}

// The picture as a backdrop: still recognisable, but dark enough for one marked pixel to stand out.
static pixel dim_grey(pixel color, bool hatched) {
    int luma = (color.channel[RED] + 2 * color.channel[GREEN] + color.channel[BLUE]) / 4;
    uint8_t grey = (uint8_t)(16 + luma * color.channel[ALPHA] / MAX_LEVEL / 3 + (hatched ? 48 : 0));
    return (pixel){{grey, grey, grey, MAX_LEVEL}};
}

// Even an error of 1 is at full brightness. The square root spreads the small errors, which are
// the common ones, over more of the way to yellow.
static pixel error_color(int error, int tolerance) {
    if (error <= tolerance)
        return (pixel){{64, 144, MAX_LEVEL, MAX_LEVEL}};
    uint8_t green = (uint8_t)sqrt((double)error * MAX_LEVEL);
    return (pixel){{MAX_LEVEL, green, 48, MAX_LEVEL}};
}

static void compare_span(const picture_pair *pair, int x, int y, int count, tally *sum) {
    const rst_compare_params *params = &pair->params;
    pixel a[SPAN];
    pixel b[SPAN];
    pixel marks[SPAN];
    bool ignored[SPAN];
    rst_pair_read(pair, x, y, count, a, b, ignored);
    for (int i = 0; i < count; i++) {
        int error = ignored[i] ? 0 : count_pixel(sum, a[i], b[i], x + i, y, params->tolerance);
        if (params->errors)
            params->errors[(size_t)y * (size_t)pair->width + (size_t)(x + i)] =
                (uint8_t)(error > params->tolerance ? error : 0);
        if (params->difference)
            marks[i] = error ? error_color(error, params->tolerance)
                             : dim_grey(a[i], ignored[i] && (x + i + y) % 8 < 2);
    }
    if (params->difference)
        rst_copy_pixels(rst_image_row(params->difference, y) + (size_t)x * sizeof(pixel), marks,
                        count, rst_image_order(params->difference));
}

static double peak_signal_to_noise(const tally *sum) {
    const uint64_t *squares = sum->squared_error;
    uint64_t total = squares[RED] + squares[GREEN] + squares[BLUE] + squares[ALPHA];
    if (total == 0)
        return INFINITY;
    int channels = squares[ALPHA] ? CHANNELS : CHANNELS - 1;
    double mean_square = (double)total / ((double)sum->result.compared * channels);
    return 10 * rst_log2(MAX_LEVEL * MAX_LEVEL / mean_square) / rst_log2(10);
}

bool rst_compare(const rst_image *a, const rst_image *b, const rst_compare_params *params,
                 rst_comparison *comparison, rst_error *error) {
    STANDARD_FLOATS;
    picture_pair pair;
    if (!rst_pair_init(&pair, a, b, params, error))
        return false;
    tally sum = {.left = INT_MAX, .top = INT_MAX};
    for (int y = 0; y < pair.height; y++)
        for (int x = 0; x < pair.width; x += SPAN)
            compare_span(&pair, x, y, pair.width - x < SPAN ? pair.width - x : SPAN, &sum);

    *comparison = sum.result;
    comparison->psnr = peak_signal_to_noise(&sum);
    if (comparison->differing)
        comparison->bounds =
            (rst_rect){sum.left, sum.top, sum.right - sum.left + 1, sum.bottom - sum.top + 1};
    return true;
}
