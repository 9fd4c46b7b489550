// Matching names as a shell does.
#ifndef BASE_WILDCARD_H
#define BASE_WILDCARD_H

#include <stdbool.h>

// In the pattern, * stands for any text, ? for one character of UTF-8, [a-cx] for one of those,
// and [!a-cx] for any other. A backslash makes the next character plain. Letter case counts.
bool rst_wildcard_match(const char *pattern, const char *name);

#endif
