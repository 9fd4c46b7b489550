// Adding a case to a suite file.
#ifndef VIEWER_SUITE_CASE_H
#define VIEWER_SUITE_CASE_H

#include "base/phrase.h"
#include "options/options.h"

// Appends a case to the suite, which is made if there is none. Its keys are those of `options` that
// decide pixels, and `camera`, which is options as camera_format writes them. It is named after its
// scene, with the first number that is free.
bool add_suite_case(const char *suite, const option_set *options, const char *camera, phrase *name,
                    rst_error *error);

#endif
