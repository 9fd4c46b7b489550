// Accessors: arrays of numbers within a buffer. One that has been opened lies wholly within its
// bytes, so reading it cannot fail, and is safe on any thread.
#ifndef FORMATS_GLTF_ACCESSOR_H
#define FORMATS_GLTF_ACCESSOR_H

#include "formats/gltf/document.h"

// As OpenGL numbers them.
typedef enum number_type {
    NUMBER_I8 = 5120,
    NUMBER_U8,
    NUMBER_I16,
    NUMBER_U16,
    NUMBER_I32,
    NUMBER_U32,
    NUMBER_FLOAT,
} number_type;

typedef struct accessor {
    const json_t *object;
    size_t count;
    size_t width; // numbers in an element
    number_type type;
    bool normalized;      // the largest integer stands for 1
    const uint8_t *bytes; // NULL where all elements are zero
    size_t stride;
    // Elements that take the place of those above, by rising index.
    size_t sparse_count;
    number_type sparse_type;
    const uint8_t *sparse_indices, *sparse_values;
    const float *kept; // a copy in the scene's memory, once there is one
    bool are_times;    // and have been checked
} accessor;

// Opens the accessor that `key` names, whose elements must have from `least` to `most` numbers.
// NULL where there is none.
accessor *rst_gltf_accessor(gltf *file, const json_t *object, const char *key, size_t least,
                            size_t most);

// Writes `count` elements, `stride` floats apart: those that `which` lists, or else the first.
void rst_accessor_read(const accessor *from, const uint32_t *which, size_t count, float *out,
                       size_t stride);

// All the elements of an accessor of single unsigned integers.
void rst_accessor_read_indices(const accessor *from, uint32_t *out);

// All the elements, in memory that lasts as long as the scene.
const float *rst_accessor_keep(gltf *file, accessor *from);

#endif
