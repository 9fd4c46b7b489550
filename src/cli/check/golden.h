// The folder of golden pictures: NAME.png for a still, NAME/0000.png and so on for a sequence.
#ifndef CLI_CHECK_GOLDEN_H
#define CLI_CHECK_GOLDEN_H

#include "cli/check/suite.h"
#include "options/verdict/results.h"

// To be freed.
char *golden_path(const test_suite *suite, const case_result *result, size_t frame);

// The paths of what is in a folder, hidden files aside, in order. Anything else has no entries.
string_list list_folder(const char *folder);

// Lists the pictures that bear the name of no case in the suite.
void list_orphans(const test_suite *suite, string_list *unused);

// Lists the pictures that bear the name of a case that has run, but are none of its frames.
void list_leftovers(const test_suite *suite, const case_result *result, string_list *unused);

#endif
