// Taking the paths of files apart, and putting them together.
#ifndef BASE_FILE_NAME_H
#define BASE_FILE_NAME_H

#include <stdbool.h>
#include <stddef.h>

// Up to and with the last separator; 0 where there is none.
size_t rst_folder_length(const char *path);

// Where `name` leads from the folder that holds `file`. To be freed; NULL when memory runs out.
char *rst_file_beside(const char *file, const char *name);

// Whether `ending` follows the last dot, in any letter case.
bool rst_has_ending(const char *path, const char *ending);

#endif
