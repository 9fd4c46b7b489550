// The processor's floating-point state belongs to the calling program, which may have chosen
// another rounding, flushed tiny numbers to zero, or turned exceptions into signals. The first two
// would change pixels and the last would end the process.
#ifndef PLATFORM_FLOAT_STATE_H
#define PLATFORM_FLOAT_STATE_H

#include <stdint.h>

#if defined(__x86_64__) || defined(__aarch64__)
typedef struct float_state {
    uint64_t words[2];
} float_state;
#else
#include <fenv.h>
typedef fenv_t float_state;
#endif

// Sets the state that C starts with, and returns the one that it replaces.
float_state rst_float_enter(void);
void rst_float_leave(const float_state *callers);

// The first line of a public function that computes with floats. The caller's state, with its
// flags, comes back on every way out. It costs a few nanoseconds.
#define STANDARD_FLOATS                                                                  \
    const float_state callers_floats __attribute__((cleanup(rst_float_leave), unused)) = \
        rst_float_enter()

#endif
