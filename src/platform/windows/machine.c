#include "platform/machine.h"

#include "platform/program.h"
#include "platform/windows/wide.h"

#include <psapi.h>
#include <stdlib.h>
#include <string.h>

static int cores_online(void) {
    return (int)GetActiveProcessorCount(ALL_PROCESSOR_GROUPS);
}

// A mask holds one group of at most 64 cores, and is 0 for a process that spans several.
int rst_core_count(void) {
    DWORD_PTR allowed = 0, present;
    GetProcessAffinityMask(GetCurrentProcess(), &allowed, &present);
    return allowed ? __builtin_popcountll(allowed) : cores_online();
}

// GetVersionEx() tells a program only of the releases that its manifest lists.
static void find_release(char *release, size_t size) {
    OSVERSIONINFOW version = {.dwOSVersionInfoSize = sizeof version};
    LONG(WINAPI * get_version)(OSVERSIONINFOW *);
    void *symbol = rst_library_symbol(GetModuleHandleW(L"ntdll.dll"), "RtlGetVersion");
    memcpy(&get_version, &symbol, sizeof symbol);
    if (get_version && get_version(&version) == 0)
        snprintf(release, size, "%lu.%lu.%lu", version.dwMajorVersion, version.dwMinorVersion,
                 version.dwBuildNumber);
}

machine_names rst_machine_names(void) {
    machine_names names = {
#ifdef __aarch64__
        .architecture = "aarch64",
#else
        .architecture = "x86_64",
#endif
        .system = "Windows",
        .cores = cores_online(),
    };
    find_release(names.release, sizeof names.release);
    DWORD size = sizeof names.processor;
    if (RegGetValueA(HKEY_LOCAL_MACHINE, "HARDWARE\\DESCRIPTION\\System\\CentralProcessor\\0",
                     "ProcessorNameString", RRF_RT_REG_SZ, NULL, names.processor, &size))
        memcpy(names.processor, names.architecture, sizeof names.architecture);
    for (size_t end = strlen(names.processor); end > 0 && names.processor[end - 1] == ' '; end--)
        names.processor[end - 1] = '\0';
    return names;
}

uint64_t rst_peak_memory(void) {
    PROCESS_MEMORY_COUNTERS counters = {0};
    K32GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof counters);
    return counters.PeakWorkingSetSize;
}

// Nothing that free() takes is aligned to more than 16 bytes here. That is enough, because the
// build turns each move of a wider vector into one that needs no alignment: see meson.build.
void *rst_vector_memory(size_t bytes) {
    return malloc(bytes / 64 * 64 + 64);
}
