// What Linux tells through /proc and /sys. Other systems lack those files, and so tell nothing.
// `root` is the folder that holds them: "", but for tests.
#ifndef PLATFORM_POSIX_LINUX_H
#define PLATFORM_POSIX_LINUX_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// How many cores' worth of time the process's control groups allow, rounded up; 0 for no limit.
int rst_linux_core_quota(const char *root);

bool rst_linux_processor_name(const char *root, char *name, size_t size);
uint64_t rst_linux_peak_memory(const char *root);

#endif
