// Results for programs to read: JSON, and the JUnit XML that CI services display.
#ifndef CLI_CHECK_FOR_CI_H
#define CLI_CHECK_FOR_CI_H

#include "cli/check/results.h"
#include "cli/json.h"

// Both are NULL when memory runs out. The first has the verdict, the sizes and the figures.
json_t *comparison_to_json(const frame_result *frame);
json_t *run_to_json(const run_results *run);

bool junit_save(const run_results *run, const char *path, rst_error *error);

#endif
