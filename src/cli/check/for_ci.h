// Results for programs to read: JSON, and the JUnit XML that CI services display.
#ifndef CLI_CHECK_FOR_CI_H
#define CLI_CHECK_FOR_CI_H

#include "cli/json.h"
#include "options/verdict/results.h"

// To programs, a case that moved by rounding is one that changed.
static inline const char *status_name(verdict which) {
    return verdict_name(which == VERDICT_ROUNDED ? VERDICT_CHANGED : which);
}

// Both are NULL when memory runs out. The first has the verdict, the sizes and the figures.
json_t *comparison_to_json(const frame_result *frame);
json_t *run_to_json(const run_results *run);

bool junit_save(const run_results *run, const char *path, rst_error *error);

#endif
