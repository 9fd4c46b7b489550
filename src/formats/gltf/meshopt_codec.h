// The second of meshoptimizer's codecs for attributes, which releases before 0.23 lack.
#ifndef FORMATS_GLTF_MESHOPT_CODEC_H
#define FORMATS_GLTF_MESHOPT_CODEC_H

#include <rastrum/base.h>

enum { MESHOPT_SECOND_CODEC = 0xa1, MESHOPT_LARGEST_STRIDE = 256 };

// Unpacks `count` elements of `stride` bytes, a multiple of 4. False where the data is broken.
bool rst_meshopt_decode(const uint8_t *packed, size_t size, uint8_t *out, size_t count,
                        size_t stride);

#endif
