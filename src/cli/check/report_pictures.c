// The pictures of a report.
#include "base/input_file.h"
#include "base/output_file.h"
#include "cli/check/report.h"
#include "options/verdict/verdict.h"

#include <stdlib.h>

enum { THUMBNAIL_SIZE = 240 }; // the most pixels along a side

char *report_picture_name(const case_result *result, const frame_result *frame, const char *kind) {
    if (result->is_sequence)
        return new_string("pictures/%s/%04zu-%s.png", result->name, frame->number, kind);
    return new_string("pictures/%s/%s.png", result->name, kind);
}

static void write_base64(FILE *stream, const uint8_t *bytes, size_t size) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < size; at += 3) {
        size_t count = size - at < 3 ? size - at : 3;
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (i < count ? bytes[at + i] : 0);
        char letters[] = "====";
        for (size_t i = 0; i <= count; i++)
            letters[i] = digits[group >> (18 - 6 * i) & 63];
        fputs(letters, stream);
    }
}

// Writes a copy of the picture as a script, which is the only form in which report.js can read the
// values of its pixels.
static bool save_as_script(const char *picture_path, rst_error *error) {
    input_file picture;
    if (!rst_input_open(&picture, picture_path, error))
        return false;
    uint8_t *bytes = rst_input_read_all(&picture, error);
    char *path = new_string("%s.js", picture_path);
    output_file script;
    bool saved = bytes && rst_output_open(&script, path, error);
    if (saved) {
        fputs("receivePicture(\"data:image/png;base64,", script.stream);
        write_base64(script.stream, bytes, picture.size);
        fputs("\");\n", script.stream);
        saved = rst_output_commit(&script, error);
    }
    free(path);
    free(bytes);
    rst_input_close(&picture);
    return saved;
}

// The mean of a square of pixels, or of as much of it as lies in the picture.
static void average(const rst_image *image, int left, int top, int side, uint8_t *mean) {
    uint32_t sums[4] = {0};
    uint32_t count = 0;
    for (int y = top; y < top + side && y < rst_image_height(image); y++) {
        const uint8_t *row = rst_image_row(image, y);
        for (int x = left; x < left + side && x < rst_image_width(image); x++, count++)
            for (int c = 0; c < 4; c++)
                sums[c] += row[4 * x + c];
    }
    for (int c = 0; count && c < 4; c++)
        mean[c] = (uint8_t)(sums[c] / count);
}

static rst_image *make_thumbnail(const rst_image *image, rst_error *error) {
    int width = rst_image_width(image);
    int height = rst_image_height(image);
    int step = ((width > height ? width : height) - 1) / THUMBNAIL_SIZE + 1;
    rst_image *small = rst_image_create((width - 1) / step + 1, (height - 1) / step + 1, error);
    for (int y = 0; small && y < rst_image_height(small); y++)
        for (int x = 0; x < rst_image_width(small); x++)
            average(image, x * step, y * step, step, rst_image_row(small, y) + 4 * x);
    return small;
}

typedef struct picture_place {
    const char *folder;
    const case_result *result;
    const frame_result *frame;
} picture_place;

// Does nothing where there is no such picture.
static bool save(const picture_place *place, const char *kind, const rst_image *image,
                 bool with_script, rst_error *error) {
    if (!image)
        return true;
    char *name = report_picture_name(place->result, place->frame, kind);
    char *path = new_string("%s/%s", place->folder, name);
    bool saved = make_folders_for(path, error) && rst_image_save(image, path, error) &&
                 (!with_script || save_as_script(path, error));
    free(path);
    free(name);
    return saved;
}

bool report_add_pictures(const char *folder, const case_result *result, const frame_result *frame,
                         const frame_pictures *pictures, rst_error *error) {
    picture_place place = {folder, result, frame};
    if (frame->verdict != VERDICT_PASSED)
        return save(&place, "golden", pictures->golden, true, error) &&
               save(&place, "actual", pictures->actual, true, error) &&
               save(&place, "difference", pictures->difference, false, error);
    if (frame->number > 0)
        return true;
    rst_image *thumbnail = make_thumbnail(pictures->actual, error);
    bool saved = thumbnail && save(&place, "thumbnail", thumbnail, false, error);
    rst_image_destroy(&thumbnail);
    return saved;
}
