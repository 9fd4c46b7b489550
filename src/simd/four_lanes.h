// What the instruction sets of four lanes share, in plain C. See simd.h.
#ifndef SIMD_FOUR_LANES_H
#define SIMD_FOUR_LANES_H

#include "simd/lane_masks.h"

INLINE vi vi_select(vmask mask, vi a, vi b) { return (a & mask) | (b & ~mask); }
INLINE vf vf_select(vmask mask, vf a, vf b) { return (vf)vi_select(mask, (vi)a, (vi)b); }
INLINE vi vi_min(vi a, vi b) { return vi_select(a < b, a, b); }
INLINE vi vi_max(vi a, vi b) { return vi_select(a > b, a, b); }

// Adding 2^23 pushes the fraction out of a float; from there up, floats are whole already.
INLINE vf nearest_whole(vf a) {
    vf shift = (vf)(((vi)a & INT32_MIN) | (vi)vf_all(0x1p23F));
    return vf_select(vf_abs(a) < 0x1p23F, (a + shift) - shift, a);
}

INLINE vf vf_floor(vf a) {
    vf whole = nearest_whole(a);
    return (vf)((vi)(whole - (vf)((whole > a) & (vi)vf_all(1))) | ((vi)a & INT32_MIN)); // keeps -0
}

INLINE vi vi_lookup16(const int32_t table[16], vi index) {
    return (vi){table[index[0]], table[index[1]], table[index[2]], table[index[3]]};
}

INLINE vf vf_lookup8(const float table[8], vi index) {
    index &= 7;
    return (vf){table[index[0]], table[index[1]], table[index[2]], table[index[3]]};
}

INLINE vi vi_pick(const vi *row, vi index) { return vi_lookup16((const int32_t *)row, index); }

INLINE vf vf_lookup64(const float table[64], const uint8_t bytes[LANES]) {
    return (vf){table[bytes[0]], table[bytes[1]], table[bytes[2]], table[bytes[3]]};
}

INLINE vi vi_compress(unsigned bits, vi a) {
    static const vi sources[16] = {{0},    {0},       {1},       {0, 1},      {2},    {0, 2},
                                   {1, 2}, {0, 1, 2}, {3},       {0, 3},      {1, 3}, {0, 1, 3},
                                   {2, 3}, {0, 2, 3}, {1, 2, 3}, {0, 1, 2, 3}};
    return bits == ALL_LANES ? a : vi_pick(&a, sources[bits]);
}

INLINE vi vi_expand(unsigned bits, vi a) {
    vi below = {0, (int32_t)bits & 1, (int32_t)(bits & 1) + (int32_t)(bits >> 1 & 1), 0};
    below[3] = below[2] + (int32_t)(bits >> 2 & 1);
    return bits == ALL_LANES ? a : vi_pick(&a, below);
}

INLINE void vi_transpose_quads(const vi from[1], vi to[1]) { to[0] = from[0]; }

INLINE void transpose_rows(const vf from[4], vf to[4]) {
    vf low_01 = {from[0][0], from[1][0], from[0][1], from[1][1]},
       high_01 = {from[0][2], from[1][2], from[0][3], from[1][3]};
    vf low_23 = {from[2][0], from[3][0], from[2][1], from[3][1]},
       high_23 = {from[2][2], from[3][2], from[2][3], from[3][3]};
    to[0] = (vf){low_01[0], low_01[1], low_23[0], low_23[1]};
    to[1] = (vf){low_01[2], low_01[3], low_23[2], low_23[3]};
    to[2] = (vf){high_01[0], high_01[1], high_23[0], high_23[1]};
    to[3] = (vf){high_01[2], high_01[3], high_23[2], high_23[3]};
}

INLINE vf join_rows(const float *const from[1]) { return vf_load(from[0]); }

INLINE void store_row_of(float *to, vf rows, int which) {
    (void)which;
    vf_store(to, rows);
}

INLINE float vf_least(vf a) {
    float low = a[0] < a[2] ? a[0] : a[2], high = a[1] < a[3] ? a[1] : a[3];
    return low < high ? low : high;
}

INLINE vf load_two_pairs(const char *first, const char *second) {
    typedef uint64_t two_pairs __attribute__((vector_size(16)));
    uint64_t low, high;
    memcpy(&low, first, sizeof low);
    memcpy(&high, second, sizeof high);
    return (vf)(two_pairs){low, high};
}

INLINE void vi_load_pairs(const void *base, size_t scale, const uint32_t index[LANES],
                          vi words[2]) {
    const char *from = base;
    vf low = load_two_pairs(from + scale * index[0], from + scale * index[1]);
    vf high = load_two_pairs(from + scale * index[2], from + scale * index[3]);
    words[0] = (vi)(vf){low[0], low[2], high[0], high[2]};
    words[1] = (vi)(vf){low[1], low[3], high[1], high[3]};
}

#endif
