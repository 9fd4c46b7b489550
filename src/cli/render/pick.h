// --pick: what lies under a pixel.
#ifndef CLI_RENDER_PICK_H
#define CLI_RENDER_PICK_H

#include "cli/json.h"
#include "options/job/job.h"

// Fails for a pixel outside the frame.
bool check_picks(const render_job *job, rst_error *error);

// Appends an object for each picked pixel to `list`, or prints them when that is NULL.
bool report_picks(render_job *job, size_t frame, json_t *list, rst_error *error);

#endif
