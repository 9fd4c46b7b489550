// The processor, the memory and the system.
#ifndef PLATFORM_MACHINE_H
#define PLATFORM_MACHINE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The number of cores that this process can keep busy: those that it may run on, or fewer under a
// container's quota.
int rst_core_count(void);

// Whether the processor and the system can run all that the kernels of that name are built with.
bool rst_has_avx2(void);
bool rst_has_avx512(void);

typedef struct machine_names {
    char processor[128];
    char architecture[65], system[65], release[65]; // such as "x86_64", "Linux" and "6.1.0"
    int cores;                                      // all that the machine has
} machine_names;

machine_names rst_machine_names(void);

// The most that this process has had in memory so far, or 0 where the system does not tell.
uint64_t rst_peak_memory(void);

// For rst_allocate(). Memory for any vector, to be released with free().
void *rst_vector_memory(size_t bytes);

#endif
