#include "cli/bench/machine.h"

machine_description describe_machine(void) {
    return (machine_description){
        .names = rst_machine_names(),
#ifdef __clang__
        .compiler = __VERSION__,
#else
        .compiler = "GCC " __VERSION__,
#endif
#ifdef __OPTIMIZE__
        .optimized = true,
#endif
    };
}
