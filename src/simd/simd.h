// Vectors, for kernels that are written once and compiled for each instruction set.
//
// Arithmetic is C's own operators on the compiler's vector types. Everything else is a function
// here or in the header for one instruction set, and gives the same bits in every lane of each:
//
//   vf_less, vf_less_equal, vf_equal, vi_less, vi_equal   a vmask; false where a float is NaN
//   vf_select, vi_select (mask, a, b)   a where the mask is set, else b
//   mask_bits, mask_from_bits           a vmask as an integer, lane 0 in bit 0, and back
//   vi_negative                         a vmask of the sign bits
//   vf_min, vf_max (a, b)               exactly a < b ? a : b and a > b ? a : b, so NaN gives b
//   vi_min, vi_max, vf_sqrt, vf_floor
//   vi_round                            to nearest, ties to even; the value must fit
//   vi_dot_halves (a, b)                a.low * b.low + a.high * b.high, in signed 16-bit halves
//   vh_multiply_high (a, b)             a * b >> 16
//   vh_excess (a, b)                    a - b, or 0 where that is negative
//   vi_pick (row, index)                row[index] for indices below LANES
//   vf_lookup8 (table, index)           table[index % 8]
//   vi_lookup16 (table, index)          table[index] for indices below 16
//   sign_bits (v)                       mask_bits(vi_negative(v))
//   vf_or_nan (&bits, v)                v in the chosen lanes, and NaN in the others
//   vf_least (v)                        the least lane, where none is NaN
//   vf_load_quads (base, starts, quad)  quad[k][lane] = base[starts[lane] + k], for k below 4
//   vf_store_quads (base, starts, quad) the reverse; of equal starts the last lane stays
//   quad_table_store (table, first, quad), quad_table_lookup (table, bytes, quad)
//                                       four numbers for each of 64 entries: from `first` on,
//                                       and for the entries bytes[lane]
//   vf_lookup64 (table, bytes)          table[bytes[lane]] for indices below 64
//   vi_compress (bits, v)               the chosen lanes, moved to the front; the rest is any
//   vi_expand (bits, v)                 the first lanes, moved back to the chosen ones
//   vi_stream (to, v), finish_streaming ()
//                                       an aligned store that may go past the cache, and the fence
//                                       after which other threads are sure to see it
//   vi_transpose_quads (from, to)       transposes LANES / 4 vectors as groups of four lanes
//   vi_load_pairs (base, scale, index, words)
//                                       two words from base + scale * index[lane]
#ifndef SIMD_SIMD_H
#define SIMD_SIMD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

// `#define name PER_ISA(name)` gives a function a link name of its own in each build.
#if defined(RST_SIMD_AVX512)
#define PER_ISA(name) rst_avx512_##name
#define LANES 16
#elif defined(RST_SIMD_AVX2)
#define PER_ISA(name) rst_avx2_##name
#define LANES 8
#elif defined(RST_SIMD_NEON)
#define PER_ISA(name) rst_neon_##name
#define LANES 4
#elif defined(RST_SIMD_GENERIC) // for the tests, which try plain C on every processor
#define PER_ISA(name) rst_generic_##name
#define LANES 4
#else
#define PER_ISA(name) rst_portable_##name
#define LANES 4
#endif

#define ALL_LANES ((1U << LANES) - 1)

// For small steps, and for functions whose constant arguments choose among variants of a loop.
// Builds for debugging do without, as copying all those variants takes them minutes.
#if defined(__OPTIMIZE__) && !defined(RST_SANITIZED)
#define INLINE static inline __attribute__((always_inline))
#else
#define INLINE static inline __attribute__((unused))
#endif

typedef float vf __attribute__((vector_size(4 * LANES)));
typedef int32_t vi __attribute__((vector_size(4 * LANES)));
typedef uint32_t vu __attribute__((vector_size(4 * LANES)));
typedef uint16_t vh __attribute__((vector_size(4 * LANES))); // two halves in each lane

INLINE vi vi_all(int32_t value) { return (vi){0} + value; }

INLINE vf vf_all(float value) { return value - (vf){0}; }

INLINE vh vh_all(uint16_t value) { return (vh){0} + value; }

INLINE vf vf_from(vi value) { return __builtin_convertvector(value, vf); }

// Toward zero; the value must fit.
INLINE vi vi_truncate(vf value) { return __builtin_convertvector(value, vi); }

INLINE vf vf_abs(vf value) { return (vf)((vi)value & INT32_MAX); }

// Loads and stores need no alignment.
INLINE vi vi_load(const void *from) {
    vi value;
    memcpy(&value, from, sizeof value);
    return value;
}

INLINE vf vf_load(const float *from) { return (vf)vi_load(from); }

INLINE void vi_store(void *to, vi value) { memcpy(to, &value, sizeof value); }

INLINE void vf_store(float *to, vf value) { memcpy(to, &value, sizeof value); }

// One lane of a vector in memory. For `vector[lane]`, clang would first copy all of it.
INLINE int32_t vi_lane(const vi *vector, unsigned lane) { return ((const int32_t *)vector)[lane]; }

INLINE float vf_lane(const vf *vector, unsigned lane) { return ((const float *)vector)[lane]; }

// 0, 1, 2, ...
INLINE vi vi_lanes(void) {
    static const int32_t numbers[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return vi_load(numbers);
}

#if defined(RST_SIMD_AVX512)
#include "simd/avx512.h"
#elif defined(RST_SIMD_AVX2)
#include "simd/avx2.h"
#elif defined(RST_SIMD_NEON)
#include "simd/neon.h"
#elif defined(__SSE2__) && !defined(RST_SIMD_GENERIC)
#include "simd/sse2.h"
#else
#include "simd/generic.h"
#endif

#include "simd/quads.h"

// NaN gives `low`, so a clamp makes any value safe to convert to an integer.
INLINE vf vf_clamp(vf value, float low, float high) {
    return vf_min(vf_max(value, vf_all(low)), vf_all(high));
}

// Words 0 and 1 as vi_load_pairs has them, and words 2 and 3 from `stride` bytes on.
INLINE void vi_load_squares(const void *base, size_t scale, const uint32_t index[LANES],
                            size_t stride, vi words[4]) {
    vi_load_pairs(base, scale, index, words);
    vi_load_pairs((const char *)base + stride, scale, index, words + 2);
}

// In a coarse table, neighbouring pixels mostly want the same square of words. Returns whether
// these do, and has then loaded it.
INLINE bool vi_load_shared_square(const uint32_t *table, const uint32_t index[LANES], size_t stride,
                                  vi words[4]) {
    if (mask_bits(vi_equal(vi_load(index), vi_all((int32_t)index[0]))) != ALL_LANES)
        return false;
    for (size_t i = 0; i < 4; i++)
        words[i] = vi_all((int32_t)table[index[0] + i / 2 * stride + i % 2]);
    return true;
}

INLINE vf vf_gather(const float *table, const int32_t index[LANES]) {
    vf values;
    for (int lane = 0; lane < LANES; lane++)
        values[lane] = table[index[lane]];
    return values;
}

// The bits of the first `count` lanes.
INLINE unsigned first_lanes(ptrdiff_t count) {
    return count < LANES ? (1U << count) - 1 : ALL_LANES;
}

INLINE int lowest_lane(unsigned bits) { return __builtin_ctz(bits); }

INLINE int count_lanes(unsigned bits) {
#if LANES == 4 // the baseline has no instruction for it: look it up in a row of nibbles
    return (int)(0x4332322132212110ULL >> 4 * bits & 7);
#else
    return __builtin_popcount(bits);
#endif
}

#endif
