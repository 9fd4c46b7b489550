// Finds the name that a user most likely meant, among those offered to it one by one.
#ifndef OPTIONS_SUGGESTION_H
#define OPTIONS_SUGGESTION_H

#include <stddef.h>

typedef struct suggestion {
    const char *typed;
    const char *best; // NULL while none is near enough
    size_t distance;
} suggestion;

void suggestion_offer(suggestion *search, const char *name);

#endif
