// `portable` on any other processor: four lanes in plain C. See simd.h.
#ifndef SIMD_GENERIC_H
#define SIMD_GENERIC_H

#include "simd/four_lanes.h"

#include <math.h>

INLINE unsigned mask_bits(vmask mask) {
    return (unsigned)((mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8));
}

INLINE unsigned sign_bits(vi a) { return mask_bits(vi_negative(a)); }

INLINE vf vf_min(vf a, vf b) { return vf_select(a < b, a, b); }
INLINE vf vf_max(vf a, vf b) { return vf_select(a > b, a, b); }
INLINE vf vf_sqrt(vf a) { return (vf){sqrtf(a[0]), sqrtf(a[1]), sqrtf(a[2]), sqrtf(a[3])}; }
INLINE vi vi_round(vf a) { return vi_truncate(nearest_whole(a)); }

INLINE vi vi_dot_halves(vi a, vi b) {
    return (a << 16 >> 16) * (b << 16 >> 16) + (a >> 16) * (b >> 16);
}

INLINE vh vh_multiply_high(vh a, vh b) {
    vu low = ((vu)a & 0xffff) * ((vu)b & 0xffff), high = ((vu)a >> 16) * ((vu)b >> 16);
    return (vh)(low >> 16 | (high & 0xffff0000U));
}

INLINE vh vh_excess(vh a, vh b) { return (a - b) & (vh)(a > b); }
INLINE void vi_stream(void *to, vi a) { vi_store(to, a); }
INLINE void finish_streaming(void) {}

#endif
