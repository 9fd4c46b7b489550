// Allocation helpers. All they return is released with free().
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

// Room for `count` items, not cleared, aligned for any vector. Large blocks ask for huge pages,
// which spares most page faults. NULL when memory runs out or the size overflows.
void *rst_allocate(size_t count, size_t size);

// Makes room for `needed` items in a growing array, keeping its content. `array` is the address
// of the array's pointer. On failure the array is unchanged.
bool rst_reserve(void *array, size_t *capacity, size_t needed, size_t size);

// Working memory that is kept from frame to frame, and only ever grows.
typedef struct scratch {
    void *memory;
    size_t size;
} scratch;

// Makes room for `count` items, aligned for any vector, and keeps the first `kept` of them.
// Returns the memory, or NULL with the scratch unchanged.
void *rst_scratch_reserve(scratch *buffer, size_t count, size_t size, size_t kept);

#endif
