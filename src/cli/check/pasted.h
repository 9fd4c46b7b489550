// A line of a suite that holds options as a shell would take them, such as the window prints.
#ifndef CLI_CHECK_PASTED_H
#define CLI_CHECK_PASTED_H

#include "options/options.h"

// As options_set_key, for each option in `text`.
bool read_pasted_options(option_set *options, const char *text, const char *file, int line,
                         rst_error *error);

#endif
