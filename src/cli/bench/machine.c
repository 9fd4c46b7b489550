#include "cli/bench/machine.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// Finds the first line "key : value" in one of Linux's files under /proc.
static bool read_field(const char *path, const char *key, char *value, size_t size) {
    FILE *file = fopen(path, "r");
    if (!file)
        return false;
    char line[256];
    bool found = false;
    while (!found && fgets(line, sizeof line, file))
        found = strncmp(line, key, strlen(key)) == 0;
    fclose(file);
    if (found) {
        const char *rest = line + strlen(key);
        rest += strspn(rest, " \t:");
        snprintf(value, size, "%.*s", (int)strcspn(rest, "\n"), rest);
    }
    return found;
}

machine_description describe_machine(void) {
    machine_description machine = {
        .cores = (int)sysconf(_SC_NPROCESSORS_ONLN),
#ifdef __clang__
        .compiler = __VERSION__,
#else
        .compiler = "GCC " __VERSION__,
#endif
#ifdef __OPTIMIZE__
        .optimized = true,
#endif
    };
    uname(&machine.system);
    if (!read_field("/proc/cpuinfo", "model name", machine.processor, sizeof machine.processor))
        snprintf(machine.processor, sizeof machine.processor, "%s", machine.system.machine);
    return machine;
}

// getrusage() will not do: its peak includes that of the program which started this one.
uint64_t peak_memory_bytes(void) {
    char kilobytes[32];
    if (!read_field("/proc/self/status", "VmHWM", kilobytes, sizeof kilobytes))
        return 0;
    return strtoull(kilobytes, NULL, 10) * 1024;
}
