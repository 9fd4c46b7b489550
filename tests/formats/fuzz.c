// A libFuzzer target for the reader that FUZZED names. docs/files.md says how to run it.
#include "exercise.h"

#include "formats/find/loose_name.h"

#ifndef FUZZED
#define FUZZED READ_OBJ
#endif

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    // Holding the code pages open spares loading the C library's modules for each input.
    static loader holder;
    if (!holder.converters)
        rst_guess_code_page(&holder, "\xe4", &(size_t){0});
    exercise_reader(FUZZED, bytes, size);
    return 0;
}
