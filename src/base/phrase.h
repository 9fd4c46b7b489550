// A few words, passed by value.
#ifndef BASE_PHRASE_H
#define BASE_PHRASE_H

#include <stdarg.h>
#include <stdio.h>

typedef struct phrase {
    char text[96];
} phrase;

__attribute__((format(printf, 1, 2))) static inline phrase make_phrase(const char *format, ...) {
    phrase made;
    va_list values;
    va_start(values, format);
    vsnprintf(made.text, sizeof made.text, format, values);
    va_end(values);
    return made;
}

#endif
