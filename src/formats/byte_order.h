// Numbers as files store them, whatever this processor's own order of bytes.
#ifndef FORMATS_BYTE_ORDER_H
#define FORMATS_BYTE_ORDER_H

#include <stdint.h>
#include <string.h>

static inline uint16_t little_16(const uint8_t *bytes) {
    return (uint16_t)(bytes[0] | bytes[1] << 8);
}

static inline uint32_t little_32(const uint8_t *bytes) {
    return (uint32_t)bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 |
           (uint32_t)bytes[3] << 24;
}

static inline uint64_t little_64(const uint8_t *bytes) {
    return little_32(bytes) | (uint64_t)little_32(bytes + 4) << 32;
}

static inline uint16_t big_16(const uint8_t *bytes) {
    return __builtin_bswap16(little_16(bytes));
}

static inline uint32_t big_32(const uint8_t *bytes) {
    return __builtin_bswap32(little_32(bytes));
}

static inline uint64_t big_64(const uint8_t *bytes) {
    return __builtin_bswap64(little_64(bytes));
}

static inline float float_from_bits(uint32_t bits) {
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline double double_from_bits(uint64_t bits) {
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

#endif
