// Eight lanes of AVX2. See simd.h for what each function does.
#ifndef SIMD_AVX2_H
#define SIMD_AVX2_H

#include "simd/lane_masks.h"

#include <immintrin.h>

INLINE unsigned mask_bits(vmask mask) { return (unsigned)_mm256_movemask_ps((vf)mask); }
INLINE unsigned sign_bits(vi a) { return mask_bits(a); }
INLINE vf vf_select(vmask mask, vf a, vf b) { return _mm256_blendv_ps(b, a, (vf)mask); }
INLINE vi vi_select(vmask mask, vi a, vi b) { return (vi)vf_select(mask, (vf)a, (vf)b); }

INLINE vf vf_min(vf a, vf b) { return _mm256_min_ps(a, b); }
INLINE vf vf_max(vf a, vf b) { return _mm256_max_ps(a, b); }
INLINE vi vi_min(vi a, vi b) { return (vi)_mm256_min_epi32((__m256i)a, (__m256i)b); }
INLINE vi vi_max(vi a, vi b) { return (vi)_mm256_max_epi32((__m256i)a, (__m256i)b); }
INLINE vf vf_sqrt(vf a) { return _mm256_sqrt_ps(a); }
INLINE vf vf_floor(vf a) { return _mm256_floor_ps(a); }
INLINE vi vi_round(vf a) { return (vi)_mm256_cvtps_epi32(a); }
INLINE vi vi_dot_halves(vi a, vi b) { return (vi)_mm256_madd_epi16((__m256i)a, (__m256i)b); }
INLINE vh vh_multiply_high(vh a, vh b) { return (vh)_mm256_mulhi_epu16((__m256i)a, (__m256i)b); }
INLINE vh vh_excess(vh a, vh b) { return (vh)_mm256_subs_epu16((__m256i)a, (__m256i)b); }

INLINE float vf_least(vf a) {
    __m128 least = _mm_min_ps(_mm256_castps256_ps128(a), _mm256_extractf128_ps(a, 1));
    least = _mm_min_ps(least, _mm_movehl_ps(least, least));
    return _mm_cvtss_f32(_mm_min_ss(least, _mm_movehdup_ps(least)));
}

INLINE void vi_stream(void *to, vi a) { _mm256_stream_si256(to, (__m256i)a); }
INLINE void finish_streaming(void) { _mm_sfence(); }

// Only the low three bits of each index count.
INLINE vi permute(vi a, vi index) {
    return (vi)_mm256_permutevar8x32_epi32((__m256i)a, (__m256i)index);
}

INLINE vi vi_pick(const vi *row, vi index) { return permute(*row, index); }

INLINE vf vf_lookup8(const float table[8], vi index) { return (vf)permute(vi_load(table), index); }

INLINE vi vi_lookup16(const int32_t table[16], vi index) {
    return vi_select(index > 7, permute(vi_load(table + 8), index), permute(vi_load(table), index));
}

// Plain loads and blends are faster than the gather instruction.
INLINE vf vf_lookup64(const float table[64], const uint8_t bytes[LANES]) {
    vf entry[LANES];
#pragma GCC unroll 8
    for (int lane = 0; lane < LANES; lane++)
        entry[lane] = _mm256_broadcast_ss(table + bytes[lane]);
    vf low = _mm256_blend_ps(_mm256_blend_ps(entry[0], entry[1], 0xaa),
                             _mm256_blend_ps(entry[2], entry[3], 0xaa), 0xcc);
    vf high = _mm256_blend_ps(_mm256_blend_ps(entry[4], entry[5], 0xaa),
                              _mm256_blend_ps(entry[6], entry[7], 0xaa), 0xcc);
    return _mm256_blend_ps(low, high, 0xf0);
}

// Compressing and expanding are permutations, tabulated for each set of lanes as eight nibbles.
#define RANK(bits, lane) (__builtin_popcount((bits) & ((1U << (lane)) - 1)))
#define COMPRESSED(bits, lane) (((bits) >> (lane)&1U) * (lane) << 4 * RANK(bits, lane))
#define EXPANDED(bits, lane) ((uint32_t)RANK(bits, lane) << 4 * (lane))
#define ROW(f, n) (f(n, 1) | f(n, 2) | f(n, 3) | f(n, 4) | f(n, 5) | f(n, 6) | f(n, 7))
#define ROWS_4(f, n) ROW(f, n), ROW(f, (n) + 1), ROW(f, (n) + 2), ROW(f, (n) + 3)
#define ROWS_16(f, n) ROWS_4(f, n), ROWS_4(f, (n) + 4), ROWS_4(f, (n) + 8), ROWS_4(f, (n) + 12)
#define ROWS_64(f, n) \
    ROWS_16(f, n), ROWS_16(f, (n) + 16), ROWS_16(f, (n) + 32), ROWS_16(f, (n) + 48)
#define ROWS_256(f) ROWS_64(f, 0), ROWS_64(f, 64), ROWS_64(f, 128), ROWS_64(f, 192)

INLINE vi vi_compress(unsigned bits, vi a) {
    static const uint32_t sources[256] = {ROWS_256(COMPRESSED)};
    return permute(a, vi_all((int32_t)sources[bits]) >> 4 * vi_lanes());
}

INLINE vi vi_expand(unsigned bits, vi a) {
    static const uint32_t sources[256] = {ROWS_256(EXPANDED)};
    return permute(a, vi_all((int32_t)sources[bits]) >> 4 * vi_lanes());
}

INLINE void vi_transpose_quads(const vi from[2], vi to[2]) {
    to[0] = (vi)_mm256_permute2x128_si256((__m256i)from[0], (__m256i)from[1], 0x20);
    to[1] = (vi)_mm256_permute2x128_si256((__m256i)from[0], (__m256i)from[1], 0x31);
}

INLINE void transpose_rows(const vf from[4], vf to[4]) {
    vf low_01 = _mm256_unpacklo_ps(from[0], from[1]),
       high_01 = _mm256_unpackhi_ps(from[0], from[1]);
    vf low_23 = _mm256_unpacklo_ps(from[2], from[3]),
       high_23 = _mm256_unpackhi_ps(from[2], from[3]);
    to[0] = _mm256_shuffle_ps(low_01, low_23, 0x44);
    to[1] = _mm256_shuffle_ps(low_01, low_23, 0xee);
    to[2] = _mm256_shuffle_ps(high_01, high_23, 0x44);
    to[3] = _mm256_shuffle_ps(high_01, high_23, 0xee);
}

INLINE vf join_rows(const float *const from[2]) { return _mm256_loadu2_m128(from[1], from[0]); }

INLINE void store_row_of(float *to, vf rows, int which) {
    _mm_storeu_ps(to, which ? _mm256_extractf128_ps(rows, 1) : _mm256_castps256_ps128(rows));
}

INLINE vf load_pair(const char *from) { return (vf)_mm256_broadcastq_epi64(_mm_loadu_si64(from)); }

// The pairs of lanes 0, 1, 4 and 5.
INLINE vf load_four_pairs(const char *base, size_t scale, const uint32_t index[6]) {
    vf low = _mm256_blend_ps(load_pair(base + scale * index[0]), load_pair(base + scale * index[1]),
                             0xcc);
    vf high = _mm256_blend_ps(load_pair(base + scale * index[4]),
                              load_pair(base + scale * index[5]), 0xcc);
    return _mm256_blend_ps(low, high, 0xf0);
}

INLINE void vi_load_pairs(const void *base, size_t scale, const uint32_t index[LANES],
                          vi words[2]) {
    vf low = load_four_pairs(base, scale, index), high = load_four_pairs(base, scale, index + 2);
    words[0] = (vi)_mm256_shuffle_ps(low, high, 0x88);
    words[1] = (vi)_mm256_shuffle_ps(low, high, 0xdd);
}

#endif
