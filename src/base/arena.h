// Memory that is handed out in pieces and released all at once.
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include <stddef.h>

// Zeroed, it is empty.
typedef struct arena {
    struct arena_block *newest;
    size_t used, size; // of the newest block
} arena;

// Not cleared, and aligned for pointers and doubles. NULL when memory runs out.
void *rst_arena_allocate(arena *memory, size_t size);

// A string of those `length` bytes.
char *rst_arena_string(arena *memory, const char *text, size_t length);

void rst_arena_free(arena *memory);

#endif
