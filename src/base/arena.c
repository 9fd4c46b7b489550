// Blocks grow quickly, so that a small arena stays small and a large one gets huge pages.
#include "base/arena.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum { ALIGNMENT = 8, FIRST_BLOCK = 2 << 10, LARGEST_BLOCK = 7 << 20, GROWTH = 8 };
enum { WORTH_A_HUGE_PAGE = 256 << 10, HUGE_PAGE = 2 << 20 };

typedef struct arena_block {
    struct arena_block *older;
    _Alignas(ALIGNMENT) char bytes[];
} arena_block;

static bool add_block(arena *memory, size_t needed) {
    size_t size = memory->size ? GROWTH * memory->size : FIRST_BLOCK;
    size = size < GROWTH * needed ? GROWTH * needed : size;
    size = size > LARGEST_BLOCK ? LARGEST_BLOCK : size;
    size = size < needed ? needed : size;
    size += sizeof(arena_block);
    if (size >= WORTH_A_HUGE_PAGE)
        size = (size + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
    arena_block *block = rst_allocate(size, 1);
    if (!block)
        return false;
    block->older = memory->newest;
    *memory = (arena){.newest = block, .size = size - sizeof *block};
    return true;
}

void *rst_arena_allocate(arena *memory, size_t size) {
    size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if ((!memory->newest || size > memory->size - memory->used) && !add_block(memory, size))
        return NULL;
    void *piece = memory->newest->bytes + memory->used;
    memory->used += size;
    return piece;
}

char *rst_arena_string(arena *memory, const char *text, size_t length) {
    char *copy = rst_arena_allocate(memory, length + 1);
    if (copy) {
        memcpy(copy, text, length);
        copy[length] = '\0';
    }
    return copy;
}

void rst_arena_free(arena *memory) {
    while (memory->newest) {
        arena_block *block = memory->newest;
        memory->newest = block->older;
        free(block);
    }
    *memory = (arena){0};
}
