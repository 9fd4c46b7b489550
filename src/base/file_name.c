#include "base/file_name.h"

#include "base/ascii.h"
#include "platform/files.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

size_t rst_folder_length(const char *path) {
    size_t root = rst_root_length(path), length = strlen(path);
    while (length > root && !rst_is_separator(path[length - 1]))
        length--;
    return length;
}

char *rst_file_beside(const char *file, const char *name) {
    size_t folder_length = rst_root_length(name) ? 0 : rst_folder_length(file);
    size_t size = folder_length + strlen(name) + 1;
    char *joined = malloc(size);
    if (joined)
        snprintf(joined, size, "%.*s%s", (int)folder_length, file, name);
    return joined;
}

bool rst_has_ending(const char *path, const char *ending) {
    const char *dot = strrchr(path, '.');
    return dot && ascii_same(dot + 1, ending);
}
