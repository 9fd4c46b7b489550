// Defaults of a benchmark's own, which take the place of the option table's.
#ifndef CLI_BENCH_PRESETS_H
#define CLI_BENCH_PRESETS_H

#include "options/options.h"

// A list of these ends with a NULL text.
typedef struct preset {
    option_id id;
    const char *text;
} preset;

// Sets each option that is not given yet.
static inline bool fill_in_presets(option_set *options, const preset *presets, rst_error *error) {
    for (; presets->text; presets++)
        if (!option_given(options, presets->id) &&
            !options_set(options, presets->id, presets->text, error))
            return false;
    return true;
}

#endif
