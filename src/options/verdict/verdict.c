#include "options/verdict/verdict.h"

#include "base/file_name.h"
#include "base/output_file.h"
#include "options/verdict/blame.h"
#include "options/verdict/rounding.h"
#include "platform/files.h"

#include <errno.h>
#include <stdlib.h>

bool make_folders_for(const char *path, rst_error *error) {
    size_t length = rst_folder_length(path);
    if (length == rst_root_length(path))
        return true;
    char *folder = must_have(rst_text_copy(path, length - 1));
    bool made = rst_make_folders(folder, error);
    free(folder);
    return made;
}

// A file that does not exist is no error, and leaves `*image` NULL.
static bool golden_load(const char *path, rst_image **image, rst_error *error) {
    *image = NULL;
    if (rst_path_status(path).kind == PATH_MISSING && errno == ENOENT)
        return true;
    *image = rst_image_load(path, error);
    return *image != NULL;
}

static bool accept_frame(render_job *job, const golden_record *record, const rst_image *image,
                         frame_result *frame, rst_error *error) {
    framing_record framing = framing_of_frame(job, frame->number);
    bool saved = make_folders_for(frame->golden_path, error) &&
                 record_save(record, &framing, image, frame->golden_path, error);
    framing_free(&framing);
    if (saved)
        frame->verdict = VERDICT_UPDATED;
    return saved;
}

static bool explain_frame(render_job *job, const golden_record *record, const char *beside,
                          const frame_pictures *pictures, frame_result *frame, rst_error *error) {
    bool recorded = record_explain(record, beside, frame);
    if (!frame_was_compared(frame) || frame->comparison.differing == 0)
        return true;
    // However small it is, a change that the user made is not the renderer's rounding.
    char **causes = frame->causes;
    if (recorded && !causes[CAUSE_OPTIONS] && !causes[CAUSE_FILES] && !causes[CAUSE_CAMERA] &&
        looks_like_rounding(pictures, frame))
        frame->verdict = VERDICT_ROUNDED;
    return blame_parts(job, pictures->errors, frame, error);
}

bool hold_frame(render_job *job, golden_record *record, const char *beside,
                frame_pictures *pictures, frame_result *frame, rst_error *error) {
    bool updating = option_flag(&job->options, OPT_UPDATE);
    // A golden picture that cannot be read is an error, unless it is about to be replaced.
    if ((!golden_load(frame->golden_path, &pictures->golden, error) && !updating) ||
        !judge_frame(pictures, &job->options, frame, error))
        return false;
    if (pictures->golden)
        record_explain_camera(job, frame);
    if (frame->causes[CAUSE_CAMERA])
        frame->verdict = VERDICT_CHANGED;
    if (frame->verdict == VERDICT_PASSED || (frame->verdict == VERDICT_MISSING && !updating))
        return true;
    if (!record->version)
        *record = record_of_job(job, beside);
    return updating ? accept_frame(job, record, pictures->actual, frame, error)
                    : explain_frame(job, record, beside, pictures, frame, error);
}
