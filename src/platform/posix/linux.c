#include "platform/posix/linux.h"

#include "platform/files.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_LINE = 1024 };

static FILE *open_in(const char *folder, const char *name) {
    char path[LONGEST_PATH];
    bool fits = snprintf(path, sizeof path, "%s/%s", folder, name) < (int)sizeof path;
    return fits ? fopen(path, "re") : NULL;
}

static bool next_line(FILE *file, char line[LONGEST_LINE]) {
    if (!fgets(line, LONGEST_LINE, file))
        return false;
    line[strcspn(line, "\n")] = '\0';
    return true;
}

// The value in a line "key : value", or NULL if it has another key.
static const char *value_of(const char *line, const char *key) {
    size_t length = strlen(key);
    return strncmp(line, key, length) == 0 ? line + length + strspn(line + length, " \t:") : NULL;
}

// ---- Control groups

// One of the numbers on a file's first line. 0 for "max", or where there is no such file.
static long long read_number(const char *folder, const char *name, int position) {
    FILE *file = open_in(folder, name);
    if (!file)
        return 0;
    char line[LONGEST_LINE], *at = line;
    long long number = 0;
    if (next_line(file, line))
        for (int i = 0; i <= position; i++)
            number = strtoll(at, &at, 10);
    fclose(file);
    return number;
}

static int quota_of_group(const char *folder, bool version_2) {
    long long quota = read_number(folder, version_2 ? "cpu.max" : "cpu.cfs_quota_us", 0);
    if (quota <= 0)
        return 0;
    long long period =
        version_2 ? read_number(folder, "cpu.max", 1) : read_number(folder, "cpu.cfs_period_us", 0);
    return period > 0 && quota / period < INT_MAX ? (int)((quota - 1) / period + 1) : 0;
}

static int tighter(int a, int b) {
    return a == 0 || (b != 0 && b < a) ? b : a;
}

// Each group above ours limits it too. A container may be told its group's whole path and yet see
// that group at the top, which the way up also reaches.
static int quota_up_from(const char *root, const char *controllers, const char *group) {
    char folder[LONGEST_PATH];
    bool version_2 = !*controllers;
    int length = snprintf(folder, sizeof folder, "%s/sys/fs/cgroup%s%s", root,
                          version_2 ? "" : "/cpu", group);
    if (length >= (int)sizeof folder)
        return 0;
    int quota = 0;
    for (char *top = folder + length - strlen(group), *end = folder + length; end;
         end = strrchr(top, '/')) {
        *end = '\0';
        quota = tighter(quota, quota_of_group(folder, version_2));
    }
    return quota;
}

static bool controls_processor(const char *controllers) {
    char list[LONGEST_LINE + 2];
    snprintf(list, sizeof list, ",%s,", controllers);
    return !*controllers || strstr(list, ",cpu,");
}

int rst_linux_core_quota(const char *root) {
    FILE *file = open_in(root, "proc/self/cgroup");
    if (!file)
        return 0;
    int quota = 0;
    // Lines read "4:cpu,cpuacct:/path" in version 1, and "0::/path" in version 2.
    for (char line[LONGEST_LINE]; next_line(file, line);) {
        char *controllers = strchr(line, ':');
        char *group = controllers ? strchr(++controllers, ':') : NULL;
        if (!group)
            continue;
        *group++ = '\0';
        if (controls_processor(controllers))
            quota = tighter(quota, quota_up_from(root, controllers, group));
    }
    fclose(file);
    return quota;
}

// ---- The processor's name

// An ARM core tells only two numbers: its maker's, and the part's.
static const struct {
    unsigned long maker, part;
    const char *name;
} arm_cores[] = {
    {0x41, 0xd03, "Cortex-A53"},  {0x41, 0xd05, "Cortex-A55"},  {0x41, 0xd07, "Cortex-A57"},
    {0x41, 0xd08, "Cortex-A72"},  {0x41, 0xd09, "Cortex-A73"},  {0x41, 0xd0b, "Cortex-A76"},
    {0x41, 0xd0c, "Neoverse-N1"}, {0x41, 0xd40, "Neoverse-V1"}, {0x41, 0xd41, "Cortex-A78"},
    {0x41, 0xd49, "Neoverse-N2"}, {0x41, 0xd4f, "Neoverse-V2"}, {0xc0, 0xac3, "Ampere-1"},
};

// One chip may have several kinds of core, and each is named once.
static void add_arm_core(char *name, size_t size, unsigned long maker, unsigned long part) {
    char core[64];
    snprintf(core, sizeof core, "ARM implementer 0x%02lx part 0x%03lx", maker, part);
    for (size_t i = 0; i < sizeof arm_cores / sizeof *arm_cores; i++)
        if (arm_cores[i].maker == maker && arm_cores[i].part == part)
            snprintf(core, sizeof core, "%s", arm_cores[i].name);
    size_t used = strlen(name);
    if (!strstr(name, core))
        snprintf(name + used, size - used, "%s%s", used ? " + " : "", core);
}

bool rst_linux_processor_name(const char *root, char *name, size_t size) {
    FILE *file = open_in(root, "proc/cpuinfo");
    if (!file)
        return false;
    char model[LONGEST_LINE] = "";
    unsigned long maker = 0;
    *name = '\0';
    for (char line[LONGEST_LINE]; next_line(file, line);) {
        const char *model_name = value_of(line, "model name");
        const char *implementer = value_of(line, "CPU implementer");
        const char *part = value_of(line, "CPU part");
        if (model_name && !*model)
            snprintf(model, sizeof model, "%s", model_name);
        if (implementer)
            maker = strtoul(implementer, NULL, 16);
        if (part)
            add_arm_core(name, size, maker, strtoul(part, NULL, 16));
    }
    fclose(file);
    if (!*name) // where ARM has a model name at all, it is the same for every chip
        snprintf(name, size, "%s", model);
    return *name != '\0';
}

// getrusage() will not do: its peak includes that of the program which started this one.
uint64_t rst_linux_peak_memory(const char *root) {
    FILE *file = open_in(root, "proc/self/status");
    if (!file)
        return 0;
    const char *kilobytes = NULL;
    char line[LONGEST_LINE];
    while (!kilobytes && next_line(file, line))
        kilobytes = value_of(line, "VmHWM");
    fclose(file);
    return kilobytes ? strtoull(kilobytes, NULL, 10) * 1024 : 0;
}
