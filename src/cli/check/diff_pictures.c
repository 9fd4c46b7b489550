// Two picture files, compared by all that they hold: every bit, and alpha even where it is all
// zero.
#include "cli/check/diff.h"
#include "cli/check/report.h"
#include "cli/messages.h"
#include "formats/image/picture.h"

// The image points into `decoded`. With no path, there is none.
static bool load(const char *path, picture *decoded, rst_image **image, rst_error *error) {
    *decoded = (picture){.wants_deep = true, .keeps_empty_alpha = true};
    input_file file;
    if (!path || !rst_input_open(&file, path, error))
        return !path;
    if (rst_decode_picture(&file, RST_MAX_IMAGE_SIZE, decoded, error))
        *image = rst_image_wrap(decoded->pixels, decoded->width, decoded->height,
                                4 * (size_t)decoded->width, RST_PIXELS_RGBA, error);
    rst_input_close(&file);
    return *image != NULL;
}

static bool save_pictures(const option_set *options, const case_result *result,
                          const frame_pictures *pictures, rst_error *error) {
    const char *output = option_text(options, OPT_OUTPUT);
    const char *report = option_text(options, OPT_REPORT);
    if (output && !pictures->difference)
        report_warning("%s is not written: pictures of different sizes have no difference", output);
    else if (output && !rst_image_save(pictures->difference, output, error))
        return false;
    return !report || report_add_pictures(report, result, &result->frames[0], pictures, error);
}

bool diff_pictures(const option_set *options, const char *golden, const char *actual,
                   const case_result *result, rst_error *error) {
    picture first = {0}, second = {0};
    frame_pictures pictures = {0};
    bool done = load(golden, &first, &pictures.golden, error) &&
                load(actual, &second, &pictures.actual, error);
    pictures.golden_deep = first.deep;
    pictures.actual_deep = second.deep;
    done = done && judge_frame(&pictures, options, &result->frames[0], error) &&
           save_pictures(options, result, &pictures, error);
    frame_pictures_free(&pictures);
    rst_free_picture(&first);
    rst_free_picture(&second);
    return done;
}
