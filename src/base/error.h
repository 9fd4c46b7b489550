// Reporting failures through rst_error.
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include <rastrum/base.h>

// Fills `error`, which may be NULL.
void rst_error_set(rst_error *error, rst_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// The same as an expression that is false, for `return rst_fail(...)`.
#define rst_fail(...) (rst_error_set(__VA_ARGS__), false)

static inline bool rst_fail_memory(rst_error *error) {
    rst_error_set(error, RST_ERROR_MEMORY, "out of memory");
    return false;
}

#endif
