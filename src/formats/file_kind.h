// Telling what a file is by its first bytes.
#ifndef FORMATS_FILE_KIND_H
#define FORMATS_FILE_KIND_H

#include "base/input_file.h"

enum { FILE_START_SIZE = 1024 };

typedef struct file_start {
    uint8_t bytes[FILE_START_SIZE + 1]; // zeros follow the last
    size_t size, file_size;
} file_start;

bool rst_read_file_start(const input_file *file, file_start *start, rst_error *error);

// The start as a string, past any byte-order mark, blanks and empty lines.
const char *rst_first_text(const file_start *start);

// Whether there are more control bytes than text would have.
bool rst_is_binary(const file_start *start);

// Words such as "an HTML page", or NULL for text of no kind that is known here.
const char *rst_file_kind(const input_file *file);

// What that gives for bytes that are neither text nor of any known kind.
extern const char rst_any_binary_file[];

#endif
