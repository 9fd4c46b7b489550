// Finding the parts and materials that lie under a frame's differing pixels.
#ifndef CLI_CHECK_BLAME_H
#define CLI_CHECK_BLAME_H

#include "cli/check/judge.h"
#include "cli/job.h"

// Fills the frame's `parts`. It draws the frame into `pictures->actual` once more.
bool blame_parts(render_job *job, const frame_pictures *pictures, frame_result *frame,
                 rst_error *error);

#endif
