// What a golden picture remembers of how it was made, so that a later change can be traced to the
// renderer, the options, the scene's files or the camera. It is kept in the PNG's text chunks.
#ifndef OPTIONS_VERDICT_RECORD_H
#define OPTIONS_VERDICT_RECORD_H

#include "options/verdict/framing.h"
#include "options/verdict/results.h"

// Zeroed, it is empty.
typedef struct golden_record {
    char *version; // rst_picture_version()
    char *options; // those that decide pixels, as on a command line
    char *files;   // a line for each file that was read: a hash of its content, and its path
} golden_record;

// Paths are made relative to the suite, so the record does not depend on where that is.
golden_record record_of_job(const render_job *job, const char *suite_path);
void record_free(golden_record *record);

bool record_save(const golden_record *record, const framing_record *framing, const rst_image *image,
                 const char *path, rst_error *error);

// Fills the frame's `causes`, by holding the record in its golden picture against the present one.
// Returns whether the golden picture has a record.
bool record_explain(const golden_record *now, const char *suite_path, frame_result *frame);

// Fills the frame's CAUSE_CAMERA if automatic framing has moved the recorded camera.
void record_explain_camera(render_job *job, frame_result *frame);

#endif
