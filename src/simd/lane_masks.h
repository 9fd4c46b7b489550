// Masks for the instruction sets that have no mask registers: all ones or all zeros in each lane.
#ifndef SIMD_LANE_MASKS_H
#define SIMD_LANE_MASKS_H

typedef vi vmask;

INLINE vmask vf_less(vf a, vf b) { return a < b; }
INLINE vmask vf_less_equal(vf a, vf b) { return a <= b; }
INLINE vmask vf_equal(vf a, vf b) { return a == b; }
INLINE vmask vi_less(vi a, vi b) { return a < b; }
INLINE vmask vi_equal(vi a, vi b) { return a == b; }
INLINE vmask vi_negative(vi a) { return a >> 31; }

INLINE vmask mask_from_bits(unsigned bits) {
    static const int32_t lane_bits[8] = {1, 2, 4, 8, 16, 32, 64, 128};
    return (vi_load(lane_bits) & (int32_t)bits) == vi_load(lane_bits);
}

INLINE vf vf_or_nan(const uint32_t *bits, vf a) {
    static const int32_t lane_bits[8] = {1, 2, 4, 8, 16, 32, 64, 128};
    return (vf)((vi)a | ((vi_load(lane_bits) & (int32_t)*bits) == 0));
}

#endif
