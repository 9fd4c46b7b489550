// Sixteen lanes of AVX-512 (F, BW, DQ and VL). See simd.h for what each function does.
#ifndef SIMD_AVX512_H
#define SIMD_AVX512_H

#include <immintrin.h>

typedef __mmask16 vmask;

INLINE vmask vf_less(vf a, vf b) { return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ); }
INLINE vmask vf_less_equal(vf a, vf b) { return _mm512_cmp_ps_mask(a, b, _CMP_LE_OQ); }
INLINE vmask vf_equal(vf a, vf b) { return _mm512_cmp_ps_mask(a, b, _CMP_EQ_OQ); }
INLINE vmask vi_less(vi a, vi b) { return _mm512_cmplt_epi32_mask((__m512i)a, (__m512i)b); }
INLINE vmask vi_equal(vi a, vi b) { return _mm512_cmpeq_epi32_mask((__m512i)a, (__m512i)b); }
INLINE vmask vi_negative(vi a) { return _mm512_movepi32_mask((__m512i)a); }
INLINE unsigned mask_bits(vmask mask) { return mask; }
INLINE vmask mask_from_bits(unsigned bits) { return (vmask)bits; }
INLINE unsigned sign_bits(vi a) { return vi_negative(a); }
INLINE vf vf_or_nan(const uint32_t *bits, vf a) {
    return _mm512_mask_blend_ps((vmask)*bits, (vf)vi_all(-1), a);
}
INLINE float vf_least(vf a) { return _mm512_reduce_min_ps(a); }
INLINE vf vf_select(vmask mask, vf a, vf b) { return _mm512_mask_blend_ps(mask, b, a); }
INLINE vi vi_select(vmask mask, vi a, vi b) {
    return (vi)_mm512_mask_blend_epi32(mask, (__m512i)b, (__m512i)a);
}

INLINE vf vf_min(vf a, vf b) { return _mm512_min_ps(a, b); }
INLINE vf vf_max(vf a, vf b) { return _mm512_max_ps(a, b); }
INLINE vi vi_min(vi a, vi b) { return (vi)_mm512_min_epi32((__m512i)a, (__m512i)b); }
INLINE vi vi_max(vi a, vi b) { return (vi)_mm512_max_epi32((__m512i)a, (__m512i)b); }
INLINE vf vf_sqrt(vf a) { return _mm512_sqrt_ps(a); }
INLINE vf vf_floor(vf a) { return _mm512_floor_ps(a); }
INLINE vi vi_round(vf a) { return (vi)_mm512_cvtps_epi32(a); }
INLINE vi vi_dot_halves(vi a, vi b) { return (vi)_mm512_madd_epi16((__m512i)a, (__m512i)b); }
INLINE vh vh_multiply_high(vh a, vh b) { return (vh)_mm512_mulhi_epu16((__m512i)a, (__m512i)b); }
INLINE vh vh_excess(vh a, vh b) { return (vh)_mm512_subs_epu16((__m512i)a, (__m512i)b); }

INLINE void vi_stream(void *to, vi a) { _mm512_stream_si512(to, (__m512i)a); }
INLINE void finish_streaming(void) { _mm_sfence(); }

INLINE vi vi_pick(const vi *row, vi index) {
    return (vi)_mm512_permutexvar_epi32((__m512i)index, (__m512i)*row);
}

INLINE vf vf_lookup8(const float table[8], vi index) {
    return _mm512_permutexvar_ps((__m512i)index, _mm512_broadcast_f32x8(_mm256_loadu_ps(table)));
}

INLINE vi vi_lookup16(const int32_t table[16], vi index) {
    return (vi)_mm512_permutexvar_epi32((__m512i)index, _mm512_loadu_si512(table));
}

INLINE vf vf_lookup64(const float table[64], const uint8_t bytes[LANES]) {
    __m512i index = _mm512_cvtepu8_epi32(_mm_loadu_si128((const __m128i *)bytes));
    vf low = _mm512_permutex2var_ps(vf_load(table), index, vf_load(table + 16));
    vf high = _mm512_permutex2var_ps(vf_load(table + 32), index, vf_load(table + 48));
    return vf_select(vi_less((vi)index, vi_all(32)), low, high);
}

// These merge into their own input: the zeroing forms wait for a stale register on Zen 4 and 5.
INLINE vi vi_compress(unsigned bits, vi a) {
    return (vi)_mm512_mask_compress_epi32((__m512i)a, (vmask)bits, (__m512i)a);
}

INLINE vi vi_expand(unsigned bits, vi a) {
    return (vi)_mm512_mask_expand_epi32((__m512i)a, (vmask)bits, (__m512i)a);
}

INLINE void vi_transpose_quads(const vi from[4], vi to[4]) {
    __m512i low_01 = _mm512_shuffle_i32x4((__m512i)from[0], (__m512i)from[1], 0x44);
    __m512i high_01 = _mm512_shuffle_i32x4((__m512i)from[0], (__m512i)from[1], 0xee);
    __m512i low_23 = _mm512_shuffle_i32x4((__m512i)from[2], (__m512i)from[3], 0x44);
    __m512i high_23 = _mm512_shuffle_i32x4((__m512i)from[2], (__m512i)from[3], 0xee);
    to[0] = (vi)_mm512_shuffle_i32x4(low_01, low_23, 0x88);
    to[1] = (vi)_mm512_shuffle_i32x4(low_01, low_23, 0xdd);
    to[2] = (vi)_mm512_shuffle_i32x4(high_01, high_23, 0x88);
    to[3] = (vi)_mm512_shuffle_i32x4(high_01, high_23, 0xdd);
}

INLINE void transpose_rows(const vf from[4], vf to[4]) {
    vf low_01 = _mm512_unpacklo_ps(from[0], from[1]),
       high_01 = _mm512_unpackhi_ps(from[0], from[1]);
    vf low_23 = _mm512_unpacklo_ps(from[2], from[3]),
       high_23 = _mm512_unpackhi_ps(from[2], from[3]);
    to[0] = _mm512_shuffle_ps(low_01, low_23, 0x44);
    to[1] = _mm512_shuffle_ps(low_01, low_23, 0xee);
    to[2] = _mm512_shuffle_ps(high_01, high_23, 0x44);
    to[3] = _mm512_shuffle_ps(high_01, high_23, 0xee);
}

INLINE vf join_rows(const float *const from[4]) {
    vf rows = _mm512_broadcast_f32x4(_mm_loadu_ps(from[0]));
    rows = _mm512_insertf32x4(rows, _mm_loadu_ps(from[1]), 1);
    rows = _mm512_insertf32x4(rows, _mm_loadu_ps(from[2]), 2);
    return _mm512_insertf32x4(rows, _mm_loadu_ps(from[3]), 3);
}

INLINE void store_row_of(float *to, vf rows, int which) {
    _mm_storeu_ps(to, which == 0   ? _mm512_castps512_ps128(rows)
                      : which == 1 ? _mm512_extractf32x4_ps(rows, 1)
                      : which == 2 ? _mm512_extractf32x4_ps(rows, 2)
                                   : _mm512_extractf32x4_ps(rows, 3));
}

INLINE __m512i merge_pair(__m512i pairs, int slot, const char *from) {
    long long pair;
    memcpy(&pair, from, sizeof pair);
    return slot ? _mm512_mask_set1_epi64(pairs, (__mmask8)(1 << slot), pair)
                : _mm512_set1_epi64(pair);
}

// Plain loads, merged under masks, are faster than the gather instruction.
INLINE void vi_load_pairs(const void *base, size_t scale, const uint32_t index[LANES],
                          vi words[2]) {
    __m512i pairs[2] = {0};
#pragma GCC unroll 16
    for (int lane = 0; lane < LANES; lane++)
        pairs[lane / 8] =
            merge_pair(pairs[lane / 8], lane % 8, (const char *)base + scale * index[lane]);
    words[0] = (vi)_mm512_permutex2var_epi32(pairs[0], (__m512i)(2 * vi_lanes()), pairs[1]);
    words[1] = (vi)_mm512_permutex2var_epi32(pairs[0], (__m512i)(2 * vi_lanes() + 1), pairs[1]);
}

#endif
