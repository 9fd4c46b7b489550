// A suite file: its cases, their options, and where their golden pictures lie.
#ifndef CLI_CHECK_SUITE_H
#define CLI_CHECK_SUITE_H

#include "base/ini.h"
#include "options/options.h"
#include "options/verdict/string_list.h"

typedef struct suite_case {
    const char *name;
    int line;
    option_set options; // the command line's, over the case's, over those above the first case
    char *error;        // why the case cannot run, or NULL
} suite_case;

typedef struct test_suite {
    const char *path;
    char *golden_folder;
    suite_case *cases;
    size_t case_count;
    ini_file ini;
} test_suite;

// Fails only when the file yields no cases at all. A mistake in a case stays with that case.
bool suite_load(test_suite *suite, const char *path, const option_set *command_line,
                rst_error *error);
void suite_free(test_suite *suite);

// Sets `chosen` for the cases that `pattern` names: the one of just that name, or else all that it
// matches as a shell's wildcard. Fails when there is none.
bool suite_choose(const test_suite *suite, const char *pattern, bool *chosen, rst_error *error);

// `message`, with the case's place in the suite in front. To be freed.
char *case_message(const test_suite *suite, const suite_case *which, const char *message);

#endif
