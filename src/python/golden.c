// Holding a frame against a golden picture, with the findings of `rastrum check`.
#include "python/core.h"

#include "options/verdict/findings.h"
#include "options/verdict/verdict.h"

typedef struct trial {
    render_job *job; // NULL for a bare picture, of which only the pixels can be compared
    const char *beside;
    const char *inputs; // more lines for the record's `files`
    frame_pictures pictures;
    frame_result *frame;
} trial;

static bool compare_pixels(trial *given, rst_error *error) {
    given->pictures.golden = rst_image_load(given->frame->golden_path, error);
    return given->pictures.golden &&
           judge_frame(&given->pictures, &(option_set){0}, given->frame, error);
}

static bool hold_drawn_frame(trial *given, rst_error *error) {
    golden_record record = {0};
    if (*given->inputs) {
        record = record_of_job(given->job, given->beside);
        char *files = record.files;
        record.files = new_string("%s\n%s", files, given->inputs);
        free(files);
    }
    bool held =
        hold_frame(given->job, &record, given->beside, &given->pictures, given->frame, error);
    record_free(&record);
    return held;
}

// Empty where the frame passed or was accepted.
static PyObject *findings_of(const case_result *result) {
    PyObject *lines = PyList_New(0);
    if (!can_accept(case_verdict(result)))
        return lines;
    char *headline = case_headline(result);
    string_list details = case_details(&(run_results){0}, result);
    append_or_clear(&lines, text_to_python(headline));
    for (size_t i = 0; lines && i < details.count; i++)
        append_or_clear(&lines, text_to_python(details.items[i]));
    strings_free(&details);
    free(headline);
    return lines;
}

static void copy_pixels(const rst_image *image, uint8_t *to) {
    size_t row_size = 4 * (size_t)rst_image_width(image);
    for (int y = 0; y < rst_image_height(image); y++)
        memcpy(to + (size_t)y * row_size, rst_image_row(image, y), row_size);
}

FUNCTION(hold) {
    trial given = {0};
    rst_renderer *renderer;
    Py_ssize_t number;
    Py_buffer pixels, difference;
    int width, height;
    const char *path;
    if (!PyArg_ParseTuple(arguments, "O&O&ny*iiyysw*", as_job, &given.job, as_renderer, &renderer,
                          &number, &pixels, &width, &height, &path, &given.beside, &given.inputs,
                          &difference))
        return NULL;
    if (given.job)
        given.job->renderer = renderer;
    given.frame = must_have(calloc(1, sizeof *given.frame));
    *given.frame = (frame_result){.number = (size_t)number, .golden_path = new_string("%s", path)};
    case_result result = {.frames = given.frame, .frame_count = 1};

    rst_error error;
    given.pictures.actual =
        rst_image_wrap(pixels.buf, width, height, 4 * (size_t)width, RST_PIXELS_RGBA, &error);
    bool held = false;
    if (given.pictures.actual)
        WITHOUT_GIL(held = (given.job ? hold_drawn_frame : compare_pixels)(&given, &error));
    if (held && given.pictures.difference)
        copy_pixels(given.pictures.difference, difference.buf);
    PyObject *findings = held ? findings_of(&result) : raise_error(&error);

    frame_pictures_free(&given.pictures);
    case_result_free(&result);
    PyBuffer_Release(&pixels);
    PyBuffer_Release(&difference);
    return findings;
}

PyMethodDef golden_functions[] = {ROW(hold), {0}};
