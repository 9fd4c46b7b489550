// The machine and the build that a benchmark ran on.
#ifndef CLI_BENCH_MACHINE_H
#define CLI_BENCH_MACHINE_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/utsname.h>

typedef struct machine_description {
    char processor[128];
    int cores;
    struct utsname system;
    const char *compiler;
    bool optimized;
} machine_description;

machine_description describe_machine(void);

// The most that this process has had in memory so far, or 0 where the system does not tell.
uint64_t peak_memory_bytes(void);

#endif
