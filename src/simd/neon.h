// Four lanes of NEON, on AArch64. See simd.h for what each function does.
#ifndef SIMD_NEON_H
#define SIMD_NEON_H

#include "simd/four_lanes.h"

#include <arm_neon.h>

INLINE unsigned mask_bits(vmask mask) { return vaddvq_u32((uint32x4_t)(mask & (vi){1, 2, 4, 8})); }

INLINE unsigned sign_bits(vi a) { return mask_bits(vi_negative(a)); }

// NEON's own minimum and maximum treat NaN and the sign of zero otherwise than x86 does.
INLINE vf vf_min(vf a, vf b) { return vf_select(a < b, a, b); }
INLINE vf vf_max(vf a, vf b) { return vf_select(a > b, a, b); }
INLINE vf vf_sqrt(vf a) { return (vf)vsqrtq_f32((float32x4_t)a); }
INLINE vi vi_round(vf a) { return (vi)vcvtnq_s32_f32((float32x4_t)a); }

INLINE vi vi_dot_halves(vi a, vi b) {
    int16x8_t x = (int16x8_t)a, y = (int16x8_t)b;
    return (vi)vpaddq_s32(vmull_s16(vget_low_s16(x), vget_low_s16(y)), vmull_high_s16(x, y));
}

INLINE vh vh_multiply_high(vh a, vh b) {
    uint16x8_t x = (uint16x8_t)a, y = (uint16x8_t)b;
    return (vh)vuzp2q_u16((uint16x8_t)vmull_u16(vget_low_u16(x), vget_low_u16(y)),
                          (uint16x8_t)vmull_high_u16(x, y));
}

INLINE vh vh_excess(vh a, vh b) { return (vh)vqsubq_u16((uint16x8_t)a, (uint16x8_t)b); }
INLINE void vi_stream(void *to, vi a) { vi_store(to, a); }
INLINE void finish_streaming(void) {}

#endif
