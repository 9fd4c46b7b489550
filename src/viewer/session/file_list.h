#ifndef VIEWER_FILE_LIST_H
#define VIEWER_FILE_LIST_H

#include "base/error.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

// Paths that it owns. Zeroed, it is empty.
typedef struct file_list {
    char **paths;
    size_t count, capacity;
} file_list;

static inline bool file_list_add(file_list *files, const char *path, rst_error *error) {
    if (!rst_reserve(&files->paths, &files->capacity, files->count + 1, sizeof *files->paths))
        return rst_fail_memory(error);
    char *copy = strdup(path);
    if (!copy)
        return rst_fail_memory(error);
    files->paths[files->count++] = copy;
    return true;
}

static inline void file_list_free(file_list *files) {
    for (size_t i = 0; i < files->count; i++)
        free(files->paths[i]);
    free(files->paths);
    *files = (file_list){0};
}

#endif
