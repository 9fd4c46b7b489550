#include "options/verdict/judge.h"

#include "base/error.h"
#include "options/values.h"

#include <math.h>
#include <stdlib.h>

enum { DEEP_MAX = 65535, DEEP_LEVEL = DEEP_MAX / 255 };

static bool within_tolerance(const rst_comparison *comparison, const option_set *options) {
    option_value allowed = option_get(options, OPT_TOLERANCE_PIXELS);
    double differing = (double)comparison->differing;
    if (allowed.choice == TOLERANCE_COUNT || differing == 0)
        return differing <= allowed.numbers[0];
    // Dividing rounds as reading the percentage did, so a share right on the limit is within it.
    return 100 * differing / (double)comparison->compared <= allowed.numbers[0];
}

static rst_rect *ignored_regions(const option_set *options, size_t count) {
    rst_rect *regions = must_have(calloc(count + 1, sizeof *regions));
    for (size_t i = 0; i < count; i++) {
        option_value box = option_at(options, OPT_IGNORE, i);
        regions[i] = (rst_rect){(int)box.numbers[0], (int)box.numbers[1], (int)box.numbers[2],
                                (int)box.numbers[3]};
    }
    return regions;
}

static bool is_ignored(const rst_compare_params *params, int x, int y) {
    for (size_t i = 0; i < params->ignored_count; i++) {
        rst_rect box = params->ignored[i];
        if (x >= box.x && x - box.x < box.width && y >= box.y && y - box.y < box.height)
            return true;
    }
    return false;
}

// `at` counts samples along the row.
static int deep_sample(const rst_image *image, const uint16_t *deep, int at, int y) {
    return deep ? deep[(size_t)y * 4 * (size_t)rst_image_width(image) + (size_t)at]
                : rst_image_row(image, y)[at] * DEEP_LEVEL;
}

// Compares the golden picture with a stand-in for the other, which is off by the deep errors
// rounded up to whole levels. That finds the right pixels under any tolerance.
static bool compare_deep(const frame_pictures *pictures, const rst_compare_params *params,
                         frame_result *frame, rst_error *error) {
    rst_image *stand_in = rst_image_create(frame->width, frame->height, error);
    double squares = 0;
    int channels = 3;
    for (int y = 0; stand_in && y < frame->height; y++) {
        for (int at = 0; at < 4 * frame->width; at++) {
            int off = abs(deep_sample(pictures->golden, pictures->golden_deep, at, y) -
                          deep_sample(pictures->actual, pictures->actual_deep, at, y));
            int level = rst_image_row(pictures->golden, y)[at];
            int levels = (off + DEEP_LEVEL - 1) / DEEP_LEVEL;
            rst_image_row(stand_in, y)[at] =
                (uint8_t)(level < 128 ? fmin(level + levels, 255) : fmax(level - levels, 0));
            if (!off || is_ignored(params, at / 4, y))
                continue;
            squares += (double)off * off;
            channels = at % 4 == 3 ? 4 : channels;
            frame->largest_deep_error = (int)fmax(frame->largest_deep_error, off);
        }
    }
    rst_comparison *found = &frame->comparison;
    bool compared = stand_in && rst_compare(pictures->golden, stand_in, params, found, error);
    if (compared && squares > 0)
        found->psnr = 20 * log10(DEEP_MAX / sqrt(squares / (double)found->compared / channels));
    rst_image_destroy(&stand_in);
    return compared;
}

static bool only_clear_pixels_differ(const frame_pictures *pictures, const frame_result *frame) {
    const uint8_t *error = pictures->errors;
    for (int y = 0; y < frame->height; y++)
        for (int x = 0; x < frame->width; x++)
            if (*error++ && (deep_sample(pictures->golden, pictures->golden_deep, 4 * x + 3, y) ||
                             deep_sample(pictures->actual, pictures->actual_deep, 4 * x + 3, y)))
                return false;
    return true;
}

static bool measure(frame_pictures *pictures, const option_set *options, frame_result *frame,
                    rst_error *error) {
    pictures->difference = rst_image_create(frame->width, frame->height, error);
    pictures->errors = calloc((size_t)frame->width, (size_t)frame->height);
    if (!pictures->difference || !pictures->errors)
        return rst_fail_memory(error);

    size_t ignored_count = option_count(options, OPT_IGNORE);
    rst_rect *ignored = ignored_regions(options, ignored_count);
    rst_compare_params params = {.tolerance = option_integer(options, OPT_TOLERANCE_LEVELS),
                                 .ignored = ignored,
                                 .ignored_count = ignored_count,
                                 .errors = pictures->errors,
                                 .difference = pictures->difference};
    frame->ssim = 1;
    bool measured =
        (pictures->golden_deep || pictures->actual_deep
             ? compare_deep(pictures, &params, frame, error)
             : rst_compare(pictures->golden, pictures->actual, &params, &frame->comparison,
                           error)) &&
        (frame->comparison.largest_error == 0 ||
         rst_compare_ssim(pictures->golden, pictures->actual, &params, &frame->ssim, error));
    free(ignored);
    frame->only_clear = frame->comparison.differing && only_clear_pixels_differ(pictures, frame);
    if (measured && frame->comparison.compared == 0)
        return rst_fail(error, RST_ERROR_ARGUMENT,
                        "the ignored regions cover all %dx%d pixels, so nothing is compared",
                        frame->width, frame->height);
    return measured;
}

bool judge_frame(frame_pictures *pictures, const option_set *options, frame_result *frame,
                 rst_error *error) {
    if (pictures->actual) {
        frame->width = rst_image_width(pictures->actual);
        frame->height = rst_image_height(pictures->actual);
    }
    if (pictures->golden) {
        frame->golden_width = rst_image_width(pictures->golden);
        frame->golden_height = rst_image_height(pictures->golden);
    }
    frame->verdict = pictures->golden && pictures->actual ? VERDICT_CHANGED : VERDICT_MISSING;
    if (!frame_was_compared(frame))
        return true;
    if (!measure(pictures, options, frame, error))
        return false;
    if (within_tolerance(&frame->comparison, options))
        frame->verdict = VERDICT_PASSED;
    return true;
}

void frame_pictures_free(frame_pictures *pictures) {
    rst_image_destroy(&pictures->golden);
    rst_image_destroy(&pictures->actual);
    rst_image_destroy(&pictures->difference);
    free(pictures->errors);
}
