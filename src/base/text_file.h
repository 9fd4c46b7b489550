// Text files as editors and exporters really save them, read line by line as UTF-8.
//
// Lines may end in LF, CR LF or CR. A file may be UTF-8, UTF-16 or UTF-32, with or without a
// byte-order mark; a byte that is no valid UTF-8 is taken as Windows-1252. NUL, end-of-file and
// other control bytes count as blanks.
//
//     text_file file;
//     if (!rst_text_open(&file, path, error))
//         return false;
//     for (char *line; (line = rst_text_next_line(&file));)
//         use(line, file.line_number);
//     rst_text_close(&file);
#ifndef BASE_TEXT_FILE_H
#define BASE_TEXT_FILE_H

#include "base/input_file.h"

enum { TEXT_FILE_MAX_SIZE = 1 << 30 };

typedef struct text_file {
    char *text, *next;
    int line_number; // of the line last returned, from 1
} text_file;

// On failure there is nothing to close, though closing does no harm.
bool rst_text_open(text_file *file, const char *path, rst_error *error);
bool rst_text_from_input(text_file *file, const input_file *input, rst_error *error);
bool rst_text_from_memory(text_file *file, const void *bytes, size_t size, rst_error *error);
void rst_text_close(text_file *file);

// The next line, empty ones too, without the blanks at either end, or NULL after the last. The
// caller may change it, and it lasts until the file is closed.
char *rst_text_next_line(text_file *file);

#endif
