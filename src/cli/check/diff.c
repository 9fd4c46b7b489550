// `rastrum diff`: compares two pictures as `check` would a golden one and a frame.
#include "cli/check/diff.h"
#include "base/error.h"
#include "base/file_name.h"
#include "cli/check/for_ci.h"
#include "cli/check/outputs.h"
#include "cli/command.h"
#include "cli/messages.h"
#include "options/verdict/findings.h"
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

static int diff_files(const arguments *given, const char *title) {
    const option_set *options = &given->options;
    frame_result frame = {0};
    case_result result = {.name = "diff", .frames = &frame, .frame_count = 1};
    run_results run = {.title = title, .cases = &result, .case_count = 1};
    rst_error error;
    bool done = check_output(given, &error) && prepare_outputs(options, &error) &&
                diff_pictures(options, given->operands[0], given->operands[1], &result, &error) &&
                print_result(options, &frame, &error) && save_outputs(options, &run, &error);
    return done ? run_exit_status(&run) : report_error(&error);
}

static int run_diff(const arguments *given) {
    char *title = new_string("%s against %s", given->operands[1], given->operands[0]);
    bool folders = rst_path_status(given->operands[0]).kind == PATH_FOLDER ||
                   rst_path_status(given->operands[1]).kind == PATH_FOLDER;
    int status = folders ? diff_folders(given, title) : diff_files(given, title);
    free(title);
    return status;
}

const cli_command diff_command = {
    .name = "diff",
    .usage = "A.png B.png",
    .summary = "compares two pictures, or two folders of them",
    .details =
        "The pictures may come from any renderer, in any format that textures can have, and all 16 "
        "bits count where a file has them. It gives the count of differing pixels, the largest "
        "error, PSNR and SSIM. Of two folders, it compares the pictures that have the same name. "
        "The exit status is 1 if any differ, in their pixels or in size, or if one is missing.",
    .examples = {{"diff old.png new.png -o difference.png", "also draws where they differ"},
                 {"diff old.png new.png --report report", "shows them on a page with a slider"},
                 {"diff golden frames --report report", "compares two folders"},
                 {"diff gpu.png cpu.png --tolerance-levels 2 --tolerance-pixels 0.1%",
                  "lets rounding and a few stray pixels pass"}},
    .place = IN_DIFF,
    .min_operands = 2,
    .max_operands = 2,
    .run = run_diff,
};
