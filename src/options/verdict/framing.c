#include "options/verdict/framing.h"

#include "base/number.h"
#include "base/vector.h"
#include "camera/subject.h"
#include "options/camera/camera_print.h"
#include "options/verdict/string_list.h"

#include <stdlib.h>
#include <string.h>

// A share of the scene's size. Exporting a model again with six digits moves it by less.
#define SLACK 1e-4

framing_record framing_of_frame(render_job *job, size_t frame) {
    rst_camera camera = job_seek(job, frame);
    char text[CAMERA_TEXT_SIZE];
    camera_format(&camera, text, sizeof text);
    rst_box box = rst_subject_bounds(job->scene);
    const double corners[] = {box.min.x, box.min.y, box.min.z, box.max.x, box.max.y, box.max.z};
    string_list numbers = {0};
    for (int i = 0; i < 6; i++)
        strings_add(&numbers, "%s", rst_format_number(box_is_empty(box) ? 0 : corners[i]).text);
    framing_record record = {new_string("%s", text), strings_join(&numbers, ",")};
    strings_free(&numbers);
    return record;
}

void framing_free(framing_record *record) {
    free(record->camera);
    free(record->bounds);
    *record = (framing_record){0};
}

bool is_framed_automatically(const option_set *options) {
    if (option_given(options, OPT_PATH) || option_flag(options, OPT_FLIGHT) ||
        option_given(options, OPT_CAMERA) || option_given(options, OPT_POSE) ||
        option_given(options, OPT_VIEW_MATRIX))
        return false;
    bool stands = option_given(options, OPT_EYE) || option_get(options, OPT_ORBIT).count > 2;
    return !stands || !option_given(options, OPT_TARGET);
}

typedef struct framing {
    rst_vec3 eye, target, centre;
    double height, size; // of an orthographic window; the diagonal of the bounds
    bool is_sheet;
} framing;

// The numbers that follow an option's name; 0 for those that are not there.
static rst_vec3 numbers_after(const char *text, const char *name) {
    double numbers[3] = {0};
    text = strstr(text, name);
    text = text ? text + strlen(name) : NULL;
    for (int i = 0; i < 3 && text && *text == (i ? ',' : ' '); i++)
        text = rst_scan_number(text + 1, &numbers[i]);
    return vec3(numbers[0], numbers[1], numbers[2]);
}

static framing read_framing(const framing_record *record) {
    double n[6] = {0};
    rst_parse_numbers(record->bounds, n, 6);
    rst_box box = {vec3(n[0], n[1], n[2]), vec3(n[3], n[4], n[5])};
    return (framing){.eye = numbers_after(record->camera, "--eye"),
                     .target = numbers_after(record->camera, "--target"),
                     .height = numbers_after(record->camera, "--ortho").x,
                     .centre = box_center(box),
                     .size = vec3_length(vec3_sub(box.max, box.min)),
                     .is_sheet = strstr(record->camera, "--sheet")};
}

static bool apart(rst_vec3 a, rst_vec3 b, double slack) {
    return vec3_length(vec3_sub(a, b)) > slack;
}

static void add_move(string_list *pieces, const char *what, rst_vec3 from, rst_vec3 to) {
    strings_add(pieces, "%s was at %.5g,%.5g,%.5g and is now at %.5g,%.5g,%.5g", what, from.x,
                from.y, from.z, to.x, to.y, to.z);
}

char *explain_framing(const framing_record *then, const framing_record *now, bool same_options) {
    framing was = read_framing(then), is = read_framing(now);
    double slack = SLACK * was.size;
    bool resized = fabs(is.size - was.size) > slack, shifted = apart(was.centre, is.centre, slack);
    bool stepped = apart(was.eye, is.eye, slack), turned = apart(was.target, is.target, slack);
    // A sheet's views are framed as they are drawn, so only the bounds tell of them.
    bool moved = is.is_sheet ? resized || shifted
                             : stepped || turned || fabs(is.height - was.height) > slack;
    if (!moved || !(same_options || resized || shifted))
        return NULL;

    string_list pieces = {0};
    if (resized && was.size > 0)
        strings_add(&pieces, "the scene is %.5g times its former size", is.size / was.size);
    if (shifted)
        add_move(&pieces, "the scene's centre", was.centre, is.centre);
    if (pieces.count == 0 && stepped)
        add_move(&pieces, "the eye", was.eye, is.eye);
    if (pieces.count == 0)
        strings_add(&pieces, "it was %s", then->camera);
    char *how = strings_join(&pieces, "; ");
    char *text = new_string("automatic framing moved the camera: %s", how);
    free(how);
    strings_free(&pieces);
    return text;
}
