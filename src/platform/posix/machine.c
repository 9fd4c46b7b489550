#include "platform/machine.h"

#include "platform/posix/linux.h"

#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/utsname.h>
#include <unistd.h>

#ifdef __APPLE__
#include <sys/sysctl.h>
#endif

enum { VECTOR_ALIGNMENT = 64, HUGE_PAGE = 2 << 20 };

static int cores_online(void) {
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online < 1 ? 1 : (int)online;
}

static int cores_allowed(void) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    return cores_online();
}

int rst_core_count(void) {
    int allowed = cores_allowed(), quota = rst_linux_core_quota("");
    return quota > 0 && quota < allowed ? quota : allowed;
}

static bool find_processor_name(char *name, size_t size) {
#ifdef __APPLE__
    return sysctlbyname("machdep.cpu.brand_string", name, &size, NULL, 0) == 0;
#else
    return rst_linux_processor_name("", name, size);
#endif
}

machine_names rst_machine_names(void) {
    machine_names names = {.cores = cores_online()};
    struct utsname system = {0};
    uname(&system);
    snprintf(names.architecture, sizeof names.architecture, "%.64s", system.machine);
    snprintf(names.system, sizeof names.system, "%.64s", system.sysname);
    snprintf(names.release, sizeof names.release, "%.64s", system.release);
    if (!find_processor_name(names.processor, sizeof names.processor))
        snprintf(names.processor, sizeof names.processor, "%.64s", system.machine);
    return names;
}

uint64_t rst_peak_memory(void) {
    return rst_linux_peak_memory("");
}

// Large blocks ask for huge pages, which spares most page faults.
void *rst_vector_memory(size_t bytes) {
    size_t alignment = bytes >= HUGE_PAGE ? HUGE_PAGE : VECTOR_ALIGNMENT;
    void *memory =
        aligned_alloc(alignment, (bytes + alignment - (bytes > 0)) / alignment * alignment);
#ifdef MADV_HUGEPAGE
    if (memory && bytes >= HUGE_PAGE)
        madvise(memory, bytes, MADV_HUGEPAGE);
#endif
    return memory;
}
