// Counts the allocations that the linker's --wrap sends here, and fails the one numbered `failing`.
#ifndef TESTS_FAILING_ALLOCATIONS_H
#define TESTS_FAILING_ALLOCATIONS_H

#include <errno.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

static atomic_long allocations, failing = -1;

static bool granted(void) {
    if (atomic_fetch_add(&allocations, 1) != failing)
        return true;
    errno = ENOMEM;
    return false;
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap fixes these names
#define WRAP(name, parameters, arguments)                      \
    void *__real_##name parameters, *__wrap_##name parameters; \
    void *__wrap_##name parameters {                           \
        return granted() ? __real_##name arguments : NULL;     \
    }
WRAP(malloc, (size_t size), (size))
WRAP(calloc, (size_t count, size_t size), (count, size))
WRAP(realloc, (void *memory, size_t size), (memory, size))
WRAP(aligned_alloc, (size_t alignment, size_t size), (alignment, size))
WRAP(strdup, (const char *text), (text))
// NOLINTEND(bugprone-reserved-identifier)

#endif
