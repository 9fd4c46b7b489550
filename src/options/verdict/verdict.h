// Holding one frame against its golden picture, for `check` and for Python. Nothing is printed:
// findings.h puts the result into words.
#ifndef OPTIONS_VERDICT_VERDICT_H
#define OPTIONS_VERDICT_VERDICT_H

#include "options/verdict/judge.h"
#include "options/verdict/record.h"

// Holds pictures->actual, which is frame->number of the job, against frame->golden_path. With
// --update among the job's options it accepts the frame, else it explains a change. `record` starts
// zeroed and is made when first needed, since that reads every file again. Its paths are relative
// to the file `beside`.
bool hold_frame(render_job *job, golden_record *record, const char *beside,
                frame_pictures *pictures, frame_result *frame, rst_error *error);

// Makes the folder that a file at `path` would lie in.
bool make_folders_for(const char *path, rst_error *error);

#endif
