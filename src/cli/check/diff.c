// `rastrum diff`: compares two pictures as `check` would a golden one and a frame.
#include "base/error.h"
#include "base/file_name.h"
#include "cli/check/findings.h"
#include "cli/check/for_ci.h"
#include "cli/check/outputs.h"
#include "cli/check/report.h"
#include "cli/command.h"
#include "cli/messages.h"
#include "platform/files.h"

#include <stdlib.h>

static bool check_output(const arguments *given, rst_error *error) {
    const char *path = option_text(&given->options, OPT_OUTPUT);
    if (!path)
        return true;
    if (!rst_has_ending(path, "png"))
        return rst_fail(error, RST_ERROR_ARGUMENT,
                        "the difference is a PNG file, and '%s' does not end in .png", path);
    for (int i = 0; i < given->operand_count; i++)
        if (same_file(rst_path_status(given->operands[i]), rst_path_status(path)))
            return rst_fail(error, RST_ERROR_ARGUMENT,
                            "%s is being compared, so the difference cannot be written there",
                            path);
    return true;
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

static bool compare_files(const arguments *given, const case_result *result, rst_error *error) {
    frame_pictures pictures = {.golden = rst_image_load(given->operands[0], error)};
    pictures.actual = pictures.golden ? rst_image_load(given->operands[1], error) : NULL;
    bool done = pictures.actual && prepare_outputs(&given->options, error) &&
                judge_frame(&pictures, &given->options, &result->frames[0], error) &&
                save_pictures(&given->options, result, &pictures, error);
    frame_pictures_free(&pictures);
    return done;
}

static bool print_result(const option_set *options, const frame_result *frame, rst_error *error) {
    if (option_flag(options, OPT_JSON))
        return json_print(comparison_to_json(frame), error);
    char *headline = frame_headline(frame);
    string_list details = frame_details(frame);
    print_line("%s", headline);
    for (size_t i = 0; i < details.count; i++)
        print_line("%s", details.items[i]);
    strings_free(&details);
    free(headline);
    return true;
}

static int run_diff(const arguments *given) {
    char *title = new_string("%s against %s", given->operands[1], given->operands[0]);
    frame_result frame = {0};
    case_result result = {.name = "diff", .frames = &frame, .frame_count = 1};
    run_results run = {.title = title, .cases = &result, .case_count = 1};
    rst_error error;
    bool done = check_output(given, &error) && compare_files(given, &result, &error) &&
                print_result(&given->options, &frame, &error) &&
                save_outputs(&given->options, &run, &error);
    free(title);
    return done ? run_exit_status(&run) : report_error(&error);
}

const cli_command diff_command = {
    .name = "diff",
    .usage = "A.png B.png",
    .summary = "compares two pictures",
    .details =
        "The pictures may come from any renderer, as PNG, JPEG, TGA, BMP or PPM. It gives the "
        "count of differing pixels, the largest error, PSNR and SSIM. The exit status is 1 "
        "if they differ, in their pixels or in size.",
    .examples = {{"diff old.png new.png -o difference.png", "also draws where they differ"},
                 {"diff old.png new.png --report report", "shows them on a page with a slider"},
                 {"diff gpu.png cpu.png --tolerance-levels 2 --tolerance-pixels 0.1%",
                  "lets rounding and a few stray pixels pass"}},
    .place = IN_DIFF,
    .min_operands = 2,
    .max_operands = 2,
    .run = run_diff,
};
