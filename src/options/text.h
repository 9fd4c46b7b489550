// Users' text: any bytes at all, on their way to somewhere that has rules.
#ifndef OPTIONS_TEXT_H
#define OPTIONS_TEXT_H

#include "base/text_builder.h"

#include <stdio.h>

// The length of the well-formed UTF-8 character that `text` starts with, or 0 if there is none.
size_t utf8_length(const char *text);

// Writes control characters and invalid UTF-8 as \xNN, which leaves valid, printable UTF-8.
void write_printable(FILE *stream, const char *text);
void add_printable(text_builder *out, const char *text);

// The same, and escaped for the content or a quoted attribute of HTML, XML or SVG.
void write_markup(FILE *stream, const char *text);

// Writes one word of a shell command, quoted if it has to be.
void write_shell_word(FILE *stream, const char *text);
void add_shell_word(text_builder *out, const char *text);

// printf into memory that is to be freed; NULL when there is none.
char *format_text(const char *format, ...) __attribute__((format(printf, 1, 2)));

// printf onto the end of the string in `text`, as far as its `size` allows.
void append_text(char *text, size_t size, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

static inline const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

#endif
