#include "base/text_builder.h"

#include "base/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Lengthens the text by `size` bytes, and returns where they go, or NULL.
static char *extend(text_builder *builder, size_t size) {
    builder->failed = builder->failed || !rst_reserve(&builder->text, &builder->capacity,
                                                      builder->length + size + 1, 1);
    if (builder->failed)
        return NULL;
    builder->length += size;
    builder->text[builder->length] = '\0';
    return builder->text + builder->length - size;
}

void rst_text_add_bytes(text_builder *builder, const char *bytes, size_t size) {
    char *room = extend(builder, size);
    if (room)
        memcpy(room, bytes, size);
}

void rst_text_add(text_builder *builder, const char *text) {
    rst_text_add_bytes(builder, text, strlen(text));
}

void rst_text_vprintf(text_builder *builder, const char *format, va_list values) {
    va_list measured;
    va_copy(measured, values);
    int length = vsnprintf(NULL, 0, format, measured);
    va_end(measured);
    builder->failed = builder->failed || length < 0;
    char *room = extend(builder, (size_t)length);
    if (room)
        vsnprintf(room, (size_t)length + 1, format, values);
}

void rst_text_printf(text_builder *builder, const char *format, ...) {
    va_list values;
    va_start(values, format);
    rst_text_vprintf(builder, format, values);
    va_end(values);
}

char *rst_text_finish(text_builder *builder) {
    char *text = extend(builder, 0) ? builder->text : NULL;
    if (!text)
        free(builder->text);
    *builder = (text_builder){0};
    return text;
}

char *rst_text_copy(const char *text, size_t length) {
    text_builder copy = {0};
    rst_text_add_bytes(&copy, text, length);
    return rst_text_finish(&copy);
}
