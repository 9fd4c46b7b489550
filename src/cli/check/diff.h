// The parts of `rastrum diff`.
#ifndef CLI_CHECK_DIFF_H
#define CLI_CHECK_DIFF_H

#include "cli/command.h"
#include "options/verdict/results.h"

// Judges the one frame of `result`, and writes the pictures that -o and --report ask for. Either
// path may be NULL.
bool diff_pictures(const option_set *options, const char *golden, const char *actual,
                   const case_result *result, rst_error *error);

// Reports on each picture in either folder as `check` does on a case. Returns the exit status.
int diff_folders(const arguments *given, const char *title);

#endif
