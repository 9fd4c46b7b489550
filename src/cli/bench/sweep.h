// The value of --sweep: an option, and the values that it takes in turn.
#ifndef CLI_BENCH_SWEEP_H
#define CLI_BENCH_SWEEP_H

#include "options/values.h"

enum { SWEEP_MAX_VALUES = 64 };

typedef struct sweep {
    option_id id;
    short_text values[SWEEP_MAX_VALUES];
    size_t count;
} sweep;

// Reads "threads=1,2,4", or "threads" for the option's usual values. Whether the option accepts
// the values is left for options_set to find.
bool sweep_parse(sweep *over, const char *text, rst_error *error);

#endif
