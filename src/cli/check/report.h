// The report: a folder that holds a static page and all that it shows. A frame's pictures are added
// as soon as it is judged, so that none need stay in memory, and the page comes last.
#ifndef CLI_CHECK_REPORT_H
#define CLI_CHECK_REPORT_H

#include "options/verdict/judge.h"

bool report_add_pictures(const char *folder, const case_result *result, const frame_result *frame,
                         const frame_pictures *pictures, rst_error *error);

bool report_save_page(const char *folder, const run_results *run, rst_error *error);

// Where a picture lies within the folder. `kind` is "golden", "actual", "difference" or, for the
// first frame of a case that passed, "thumbnail". To be freed.
char *report_picture_name(const case_result *result, const frame_result *frame, const char *kind);

#endif
