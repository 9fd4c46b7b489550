// Text that is put together piece by piece. Running out of memory is noticed once, at the end.
//
//     text_builder line = {0};
//     rst_text_printf(&line, "%d parts", count);
//     char *text = rst_text_finish(&line);
#ifndef BASE_TEXT_BUILDER_H
#define BASE_TEXT_BUILDER_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

// Zeroed, it is empty.
typedef struct text_builder {
    char *text;
    size_t length, capacity;
    bool failed;
} text_builder;

void rst_text_add(text_builder *builder, const char *text);
void rst_text_add_bytes(text_builder *builder, const char *bytes, size_t size);
void rst_text_printf(text_builder *builder, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void rst_text_vprintf(text_builder *builder, const char *format, va_list values)
    __attribute__((format(printf, 2, 0)));

// Returns the text, to be freed, or NULL if memory ran out. The builder is empty again.
char *rst_text_finish(text_builder *builder);

// The first `length` bytes of `text` as a string, to be freed; NULL when memory runs out.
char *rst_text_copy(const char *text, size_t length);

#endif
