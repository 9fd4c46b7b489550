// A PNG file is a signature and then chunks: a length, a four-letter type, data, and a checksum of
// the type and the data. Numbers are big-endian.
#ifndef FORMATS_PNG_CHUNK_H
#define FORMATS_PNG_CHUNK_H

#include "formats/image/png_deflate.h"

#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <zlib.h>

#define PNG_SIGNATURE "\x89PNG\r\n\x1a\n"

enum {
    PNG_SIGNATURE_SIZE = 8,
    CHUNK_HEAD_SIZE = 8,
    CHUNK_OVERHEAD = CHUNK_HEAD_SIZE + 4,
    CHUNK_MAX_SIZE = INT32_MAX,
    PNG_MAX_KEY_LENGTH = 79,
    // What follows the key in an iTXt chunk with no compression and no language: five zeros.
    PLAIN_ITXT_GAP = 5,
};

static inline void png_put_number(uint8_t *bytes, uint32_t number) {
    for (int i = 0; i < 4; i++)
        bytes[i] = (uint8_t)(number >> (24 - 8 * i));
}

static inline uint32_t chunk_checksum(const uint8_t *chunk, size_t data_size) {
    return rst_crc32(chunk + 4, 4 + data_size);
}

// Completes a chunk around the data at `chunk + CHUNK_HEAD_SIZE`, and returns its whole size.
static inline size_t chunk_seal(uint8_t *chunk, const char type[4], size_t data_size) {
    png_put_number(chunk, (uint32_t)data_size);
    memcpy(chunk + 4, type, 4);
    png_put_number(chunk + CHUNK_HEAD_SIZE + data_size, chunk_checksum(chunk, data_size));
    return data_size + CHUNK_OVERHEAD;
}

#endif
