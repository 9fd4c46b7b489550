// Making one of the items in an array that are the same, bit for bit.
#ifndef FORMATS_WELD_H
#define FORMATS_WELD_H

#include "formats/loader.h"

// Both arrays are released with free().
typedef struct welded {
    void *items; // each once, in the order in which they first came
    size_t count;
    uint32_t *indices; // for each of the items given, which of those it is
} welded;

// An item is `words` times four bytes, and there are fewer than 2^32. After a failure there is
// nothing to release.
bool rst_weld(loader *load, const void *items, size_t count, size_t words, welded *result);

#endif
