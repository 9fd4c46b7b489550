// The files that --report and --junit ask for.
#ifndef CLI_CHECK_OUTPUTS_H
#define CLI_CHECK_OUTPUTS_H

#include "cli/check/results.h"
#include "options/options.h"

// Makes their folders, and finds out before the work whether they can be written.
bool prepare_outputs(const option_set *options, rst_error *error);

bool save_outputs(const option_set *options, const run_results *run, rst_error *error);

// Makes the folder that a file at `path` would lie in.
bool make_folders_for(const char *path, rst_error *error);

#endif
