#include "cli/check/judge.h"

#include "base/error.h"
#include "options/values.h"

#include <stdlib.h>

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
        rst_compare(pictures->golden, pictures->actual, &params, &frame->comparison, error) &&
        (frame->comparison.largest_error == 0 ||
         rst_compare_ssim(pictures->golden, pictures->actual, &params, &frame->ssim, error));
    free(ignored);
    if (measured && frame->comparison.compared == 0)
        return rst_fail(error, RST_ERROR_ARGUMENT,
                        "the ignored regions cover all %dx%d pixels, so nothing is compared",
                        frame->width, frame->height);
    return measured;
}

bool judge_frame(frame_pictures *pictures, const option_set *options, frame_result *frame,
                 rst_error *error) {
    frame->width = rst_image_width(pictures->actual);
    frame->height = rst_image_height(pictures->actual);
    frame->verdict = VERDICT_MISSING;
    if (!pictures->golden)
        return true;
    frame->golden_width = rst_image_width(pictures->golden);
    frame->golden_height = rst_image_height(pictures->golden);
    frame->verdict = VERDICT_CHANGED;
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
