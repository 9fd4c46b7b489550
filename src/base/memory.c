#include "base/memory.h"

#include "platform/machine.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { SMALLEST_SCRATCH = 1 << 16 };

void *rst_allocate(size_t count, size_t size) {
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        return NULL;
    return rst_vector_memory(bytes);
}

bool rst_reserve(void *array, size_t *capacity, size_t needed, size_t size) {
    if (needed <= *capacity)
        return true;
    size_t count = *capacity + *capacity / 2 + 8, bytes;
    if (count < needed)
        count = needed;
    if (__builtin_mul_overflow(count, size, &bytes))
        return false;
    void *items;
    memcpy(&items, array, sizeof items);
    items = realloc(items, bytes);
    if (!items)
        return false;
    memcpy(array, &items, sizeof items);
    *capacity = count;
    return true;
}

void *rst_scratch_reserve(scratch *buffer, size_t count, size_t size, size_t kept) {
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 4)
        return NULL;
    if (buffer->memory && bytes <= buffer->size)
        return buffer->memory;
    size_t rounded = SMALLEST_SCRATCH; // to a power of two; pages that stay untouched cost nothing
    while (rounded < bytes)
        rounded *= 2;
    bytes = rounded;
    void *memory = rst_allocate(bytes, 1);
    if (!memory)
        return NULL;
    if (buffer->memory)
        memcpy(memory, buffer->memory, kept * size);
    free(buffer->memory);
    *buffer = (scratch){memory, bytes};
    return memory;
}
