// Reading a file's bytes, from the disk or from memory, on any number of threads at once.
//
// Files are read rather than mapped: a mapped file that another program is just saving over
// would end the process with SIGBUS.
#ifndef BASE_INPUT_FILE_H
#define BASE_INPUT_FILE_H

#include <rastrum/base.h>

typedef struct input_file {
    const char *path; // not copied
    size_t size;
    const uint8_t *memory; // the content, or NULL for a file on the disk
    int descriptor;
} input_file;

// Opens nothing but a regular file: a pipe or a device could block, or never end.
bool rst_input_open(input_file *file, const char *path, rst_error *error);
input_file rst_input_from_memory(const char *path, const void *bytes, size_t size);
void rst_input_close(input_file *file);

// Reads exactly `size` bytes, which must lie within the file.
bool rst_input_read(const input_file *file, size_t offset, void *bytes, size_t size,
                    rst_error *error);

// The whole content and a NUL, to be released with free().
uint8_t *rst_input_read_all(const input_file *file, rst_error *error);

#endif
