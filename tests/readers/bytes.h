// Putting a file together in memory, and looking at the colours that it gave.
#ifndef TESTS_READERS_BYTES_H
#define TESTS_READERS_BYTES_H

#include "../formats/fixture.h"

#include "base/exact_math.h"

typedef struct file_bytes {
    uint8_t *bytes;
    size_t size, capacity;
    bool big_endian;
} file_bytes;

static inline void put_number(file_bytes *file, uint64_t number, size_t size) {
    assert_true(rst_reserve(&file->bytes, &file->capacity, file->size + size, 1));
    for (size_t i = 0; i < size; i++)
        file->bytes[file->size++] = (uint8_t)(number >> 8 * (file->big_endian ? size - 1 - i : i));
}

static inline void put_text(file_bytes *file, const char *text) {
    for (; *text; text++)
        put_number(file, (uint8_t)*text, 1);
}

static inline void put_float(file_bytes *file, float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    put_number(file, bits, sizeof bits);
}

// Also frees the bytes.
static inline const loaded *load_bytes(const char *name, file_bytes *file, int threads) {
    const loaded *result = load_files(&(rst_memory_file){name, file->bytes, file->size}, 1,
                                      (rst_load_params){.threads = threads});
    free(file->bytes);
    return result;
}

// `wanted` is 0xRRGGBB.
static inline void expect_color(const loaded *result, size_t triangle, int corner, int wanted) {
    assert_true(result->triangles[triangle].has_colors);
    int found = 0;
    for (int channel = 0; channel < 3; channel++) {
        double level = rst_linear_to_srgb(result->triangles[triangle].colors[corner][channel]);
        found = found << 8 | (int)lround(255 * level);
    }
    assert_int_equal(found, wanted);
}

#endif
