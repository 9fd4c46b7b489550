// Character classes and comparisons that, unlike those of <ctype.h>, ignore the locale.
#ifndef BASE_ASCII_H
#define BASE_ASCII_H

#include <stdbool.h>
#include <stddef.h>

static inline bool ascii_is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool ascii_is_blank(char c) {
    return c == ' ' || c == '\t';
}

static inline char ascii_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool ascii_is_letter(char c) {
    return ascii_lower(c) >= 'a' && ascii_lower(c) <= 'z';
}

// From 0 to 15, or -1 for a character that is no hexadecimal digit.
static inline int ascii_hex_value(char c) {
    if (ascii_is_digit(c))
        return c - '0';
    return ascii_lower(c) >= 'a' && ascii_lower(c) <= 'f' ? ascii_lower(c) - 'a' + 10 : -1;
}

static inline const char *ascii_skip_blanks(const char *text) {
    while (ascii_is_blank(*text))
        text++;
    return text;
}

// Where `text` goes on after `prefix`, in any letter case, or NULL if it begins otherwise.
static inline const char *ascii_after(const char *text, const char *prefix) {
    for (; *prefix; text++, prefix++)
        if (ascii_lower(*text) != ascii_lower(*prefix))
            return NULL;
    return text;
}

// Equal but for letter case.
static inline bool ascii_same(const char *a, const char *b) {
    const char *rest = ascii_after(a, b);
    return rest && !*rest;
}

#endif
