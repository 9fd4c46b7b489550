// The folder of golden pictures: NAME.png for a still, NAME/0000.png and so on for a sequence.
#ifndef CLI_CHECK_GOLDEN_H
#define CLI_CHECK_GOLDEN_H

#include "cli/check/record.h"
#include "cli/check/suite.h"

// To be freed.
char *golden_path(const test_suite *suite, const case_result *result, size_t frame);

// A file that does not exist is no error, and leaves `*image` NULL.
bool golden_load(const char *path, rst_image **image, rst_error *error);

// Replaces the file in one step, making its folder if need be.
bool golden_save(const char *path, const rst_image *image, const golden_record *record,
                 rst_error *error);

// Lists the pictures that bear the name of no case in the suite.
void list_orphans(const test_suite *suite, string_list *unused);

// Lists the pictures that bear the name of a case that has run, but are none of its frames.
void list_leftovers(const test_suite *suite, const case_result *result, string_list *unused);

#endif
