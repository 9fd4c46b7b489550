// Where results go: the terminal, the exit status, and the files of --report and --junit.
#ifndef CLI_CHECK_OUTPUTS_H
#define CLI_CHECK_OUTPUTS_H

#include "options/options.h"
#include "options/verdict/results.h"

// Makes their folders, and finds out before the work whether they can be written.
bool prepare_outputs(const option_set *options, rst_error *error);

bool save_outputs(const option_set *options, const run_results *run, rst_error *error);

// A case is printed as soon as it has run, and the summary or the JSON at the end.
void print_case_result(const option_set *options, const run_results *run,
                       const case_result *result);
bool print_run_result(const option_set *options, const run_results *run, rst_error *error);

int run_exit_status(const run_results *run);

#endif
