// Results in words, the same for the terminal, JUnit and the report. All of it is to be freed.
#ifndef OPTIONS_VERDICT_FINDINGS_H
#define OPTIONS_VERDICT_FINDINGS_H

#include "options/verdict/results.h"

// One line: how much of the frame differs.
char *frame_headline(const frame_result *frame);

// The lines that follow it: where, how far, and on what.
string_list frame_details(const frame_result *frame);

// One line; empty for a still that is exactly its golden picture.
char *case_headline(const case_result *result);

// For a case that can be accepted, the details and causes of its first few failing frames, and the
// command that accepts it.
string_list case_details(const run_results *run, const case_result *result);

// The command that accepts the case of that name; with NULL, it lacks only names.
char *accept_command(const run_results *run, const char *name);

// The command that accepts all the cases that moved only by rounding.
char *accept_rounding_command(const run_results *run);

// Such as "1 changed, 12 passed".
char *run_headline(const run_results *run);

#endif
