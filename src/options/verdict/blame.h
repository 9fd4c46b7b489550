// Finding the parts and materials that lie under a frame's differing pixels.
#ifndef OPTIONS_VERDICT_BLAME_H
#define OPTIONS_VERDICT_BLAME_H

#include "options/job/job.h"
#include "options/verdict/results.h"

// Fills the frame's `parts`. `errors` is as in rst_compare_params.
bool blame_parts(render_job *job, const uint8_t *errors, frame_result *frame, rst_error *error);

#endif
