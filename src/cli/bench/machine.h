// The machine and the build that a benchmark ran on.
#ifndef CLI_BENCH_MACHINE_H
#define CLI_BENCH_MACHINE_H

#include "platform/machine.h"

typedef struct machine_description {
    machine_names names;
    const char *compiler;
    bool optimized;
} machine_description;

machine_description describe_machine(void);

#endif
