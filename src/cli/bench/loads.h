// Synthetic scenes that each isolate one cost of rasterizing.
#ifndef CLI_BENCH_LOADS_H
#define CLI_BENCH_LOADS_H

#include "options/options.h"

typedef struct synthetic_load synthetic_load;

// NULL for an index past the last.
const synthetic_load *synthetic_load_at(size_t index);

const char *synthetic_load_name(const synthetic_load *load);

bool synthetic_load_is_huge(const synthetic_load *load);

// Gives `options` the load's camera and whatever it isolates, and a plain look where they leave
// that open.
bool synthetic_load_options(const synthetic_load *load, option_set *options, rst_error *error);

// Builds the scene to suit the options' frame size.
rst_scene *synthetic_load_scene(const synthetic_load *load, const option_set *options,
                                rst_error *error);

#endif
