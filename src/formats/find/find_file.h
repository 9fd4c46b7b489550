// Finding the file that another file names, often as it was on someone else's computer.
#ifndef FORMATS_FIND_FILE_H
#define FORMATS_FIND_FILE_H

#include "formats/loader.h"

// The path of the regular file that is meant where the file at `beside` says `name`, or NULL.
// It lasts as long as the loader.
const char *rst_find_file(loader *load, const char *name, const char *beside);

// The same for a picture of that name in another format: "wall.png" for "wall.dds".
const char *rst_find_other_format(loader *load, const char *name, const char *beside);

// What follows the last slash or backslash.
const char *rst_file_name(const char *path);

// The length of a path without its extension.
size_t rst_length_to_extension(const char *path);

#endif
