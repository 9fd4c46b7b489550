// Compressing one strip of a picture into deflate blocks that refer to no other strip and end on a
// byte boundary, so that strips can be made in parallel and simply joined.
#ifndef FORMATS_PNG_DEFLATE_H
#define FORMATS_PNG_DEFLATE_H

#include <rastrum/base.h>

// Room for the result, even of noise.
static inline size_t deflate_bound(size_t size) {
    return size + size / 8 + 1024;
}

// Returns the size of the result, or 0 when memory runs out.
size_t rst_deflate_strip(const uint8_t *bytes, size_t size, bool small, uint8_t *result);

uint32_t rst_adler32(const uint8_t *bytes, size_t size);
uint32_t rst_crc32(const uint8_t *bytes, size_t size);

#endif
