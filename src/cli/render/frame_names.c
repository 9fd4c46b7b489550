// Which files `render` is to write, and whether it may.
#include "cli/render/frame_files.h"

#include "base/error.h"
#include "base/file_name.h"
#include "base/memory.h"
#include "cli/frame_pattern.h"
#include "formats/image/jpeg_write.h"
#include "platform/files.h"
#include "platform/program.h"

#include <rastrum/load.h>

#include <stdlib.h>
#include <string.h>

static const option_id layer_options[LAYER_LINEAR] = {OPT_OUTPUT, OPT_DEPTH, OPT_NORMALS_FILE,
                                                      OPT_PARTS_FILE};
static const char standard_output[] = "/dev/stdout";

// A file that is not what its name says would only puzzle the next program.
static bool promises_other_format(const char *name, const char *own_ending) {
    static const char *const endings[] = {"avif", "bmp", "exr",  "gif",  "hdr", "jpeg", "jpg",
                                          "mkv",  "mp4", "obj",  "pdf",  "pfm", "png",  "svg",
                                          "tga",  "tif", "tiff", "webm", "webp"};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (rst_has_ending(name, endings[i]))
            return !rst_has_ending(name, own_ending);
    return false;
}

static bool choose_format(frame_files *files, const option_set *options, rst_error *error) {
    const char *name = files->patterns[LAYER_COLOR];
    if (option_given(options, OPT_FORMAT))
        files->format = (picture_format)option_choice(options, OPT_FORMAT);
    else if (rst_has_ending(name, "ppm"))
        files->format = PICTURE_PPM;
    else if (rst_has_ending(name, "raw") || rst_has_ending(name, "rgba"))
        files->format = PICTURE_RAW;
    else if (rst_has_ending(name, "jpg") || rst_has_ending(name, "jpeg"))
        files->format = PICTURE_JPEG;
    else if (rst_has_ending(name, "pfm"))
        files->format = PICTURE_PFM;
    else if (promises_other_format(name, "png"))
        return rst_fail(error, RST_ERROR_ARGUMENT,
                        "cannot write %s: pictures are .png, .jpg, .ppm, .pfm or .raw", name);
    files->to_stream =
        name == standard_output || (files->format == PICTURE_RAW && !pattern_has_number(name));
    if (files->to_stream && option_flag(options, OPT_SKIP_EXISTING))
        return rst_fail(error, RST_ERROR_ARGUMENT, "--skip-existing needs a file for each frame");
    if (files->format == PICTURE_PFM) {
        files->patterns[LAYER_LINEAR] = name;
        files->patterns[LAYER_COLOR] = NULL;
    }
    return true;
}

static bool check_standard_output(const option_set *options, rst_error *error) {
    if (rst_is_terminal(stdout))
        return rst_fail(error, RST_ERROR_ARGUMENT,
                        "standard output is a terminal; pipe the picture, or name a file");
    if (option_flag(options, OPT_JSON) || option_given(options, OPT_PICK))
        return rst_fail(error, RST_ERROR_ARGUMENT,
                        "--%s cannot share standard output with a picture",
                        option_given(options, OPT_PICK) ? "pick" : "json");
    return true;
}

static bool plan_layer(frame_files *files, layer which, const option_set *options,
                       rst_error *error) {
    const char *name = option_table[layer_options[which]].name;
    const char *pattern = option_text(options, layer_options[which]);
    if (strcmp(pattern, "-") == 0 || strcmp(pattern, standard_output) == 0)
        pattern = standard_output;
    if (pattern == standard_output && !check_standard_output(options, error))
        return false;
    for (layer other = 0; other < which; other++)
        if (files->patterns[other] && strcmp(files->patterns[other], pattern) == 0)
            return rst_fail(error, RST_ERROR_ARGUMENT, "--%s and --%s both name %s",
                            option_table[layer_options[other]].name, name, pattern);
    if (which != LAYER_COLOR && promises_other_format(pattern, "pfm"))
        return rst_fail(error, RST_ERROR_ARGUMENT, "cannot write %s: --%s makes a .pfm file",
                        pattern, name);
    files->patterns[which] = pattern;

    size_t first_frame = (size_t)option_integer(options, OPT_SHARD) - 1;
    char *path = pattern_expand(pattern, first_frame, error);
    bool writable = path && rst_output_check(path, error);
    free(path);
    return writable;
}

bool frame_files_plan(frame_files *files, const option_set *options, rst_error *error) {
    *files = (frame_files){.png_params = {.small = option_flag(options, OPT_SMALL),
                                          .threads = option_integer(options, OPT_THREADS)},
                           .jpeg_quality = option_integer(options, OPT_QUALITY)};
    for (layer which = 0; which < LAYER_LINEAR; which++)
        if (option_given(options, layer_options[which]) &&
            !plan_layer(files, which, options, error))
            return false;
    return !files->patterns[LAYER_COLOR] || choose_format(files, options, error);
}

static path_status look_up(const char *pattern, size_t frame) {
    char *path = pattern_expand(pattern, frame, NULL);
    path_status status = path ? rst_path_status(path) : (path_status){0};
    free(path);
    return status;
}

// The file of the scene that a frame would replace, or NULL.
static const char *endangered_source(const char *pattern, size_t frame, const rst_scene *scene) {
    path_status target = look_up(pattern, frame);
    for (size_t i = 0; target.kind == PATH_FILE && rst_scene_source(scene, i); i++)
        if (same_file(rst_path_status(rst_scene_source(scene, i)), target))
            return rst_scene_source(scene, i);
    return NULL;
}

bool frame_files_check(const frame_files *files, const rst_scene *scene, size_t frame_count,
                       rst_error *error) {
    if (files->format == PICTURE_JPEG && !rst_jpeg_check_size(files->width, files->height, error))
        return false;
    for (layer which = 0; which < LAYER_COUNT; which++) {
        const char *pattern = files->patterns[which];
        if (!pattern)
            continue;
        bool streams = pattern == standard_output || (which == LAYER_COLOR && files->to_stream);
        if (!streams && !pattern_check(pattern, frame_count, error))
            return false;
        for (size_t frame = 0; scene && frame < (streams ? 1 : frame_count); frame++) {
            const char *source = endangered_source(pattern, frame, scene);
            if (source)
                return rst_fail(error, RST_ERROR_ARGUMENT,
                                "will not write over %s, which is part of the scene", source);
        }
    }
    return true;
}

bool frame_files_exist(const frame_files *files, size_t frame) {
    for (layer which = 0; which < LAYER_COUNT; which++) {
        if (!files->patterns[which])
            continue;
        path_status status = look_up(files->patterns[which], frame);
        if (status.kind != PATH_FILE || status.size == 0)
            return false;
    }
    return true;
}
