// A libFuzzer target for the reader that FUZZED names. docs/files.md says how to run it.
#include "exercise.h"

#ifndef FUZZED
#define FUZZED READ_OBJ
#endif

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    exercise_reader(FUZZED, bytes, size);
    return 0;
}
