// Running one case of a suite: drawing its frames, judging them, and accepting them if asked to.
#ifndef CLI_CHECK_RUN_CASE_H
#define CLI_CHECK_RUN_CASE_H

#include "cli/check/suite.h"
#include "options/verdict/results.h"

#include <rastrum/render.h>

// `scene` is the one that the case's options load. With a NULL `renderer` the case makes its own.
// Whatever goes wrong ends up in the result's `error`.
void run_case(const test_suite *suite, const suite_case *which, rst_scene *scene,
              rst_renderer *renderer, case_result *result);

#endif
