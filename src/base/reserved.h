// A program that was built for a later release may set fields that are only `reserved` here.
// Ignoring them would silently lose what it asked for.
#ifndef BASE_RESERVED_H
#define BASE_RESERVED_H

#include "base/error.h"

static inline bool reserved_bytes_are_zero(const void *reserved, size_t size, const char *type,
                                           rst_error *error) {
    for (size_t i = 0; i < size; i++)
        if (((const uint8_t *)reserved)[i])
            return rst_fail(error, RST_ERROR_ARGUMENT,
                            "%s.reserved is not zero; the program may need a later Rastrum than %s",
                            type, rst_version());
    return true;
}

// As in CHECK_RESERVED(rst_load_params, params, error). A NULL pointer passes.
#define CHECK_RESERVED(type, pointer, error) \
    (!(const type *){pointer} ||             \
     reserved_bytes_are_zero(&(pointer)->reserved, sizeof(pointer)->reserved, #type, error))

// The same for the few structs that also have `reserved_bytes`.
#define CHECK_RESERVED_BYTES(type, pointer, error)                                             \
    reserved_bytes_are_zero((pointer)->reserved_bytes, sizeof(pointer)->reserved_bytes, #type, \
                            error)

#endif
