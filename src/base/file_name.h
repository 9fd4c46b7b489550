// Taking the paths of files apart, and putting them together.
#ifndef BASE_FILE_NAME_H
#define BASE_FILE_NAME_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/stat.h>

// Up to and with the last separator; 0 where there is none.
size_t rst_folder_length(const char *path);

// Where `name` leads from the folder that holds `file`. To be freed; NULL when memory runs out.
char *rst_file_beside(const char *file, const char *name);

// Whether `ending` follows the last dot, in any letter case.
bool rst_has_ending(const char *path, const char *ending);

// Whether two paths lead to one file, however they are spelled.
static inline bool is_same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

#endif
