// `portable` on x86-64: four lanes of SSE2, which every such processor has. See simd.h.
#ifndef SIMD_SSE2_H
#define SIMD_SSE2_H

#include "simd/four_lanes.h"

#include <emmintrin.h>

INLINE unsigned mask_bits(vmask mask) { return (unsigned)_mm_movemask_ps((vf)mask); }
INLINE unsigned sign_bits(vi a) { return mask_bits(a); }
INLINE vf vf_min(vf a, vf b) { return _mm_min_ps(a, b); }
INLINE vf vf_max(vf a, vf b) { return _mm_max_ps(a, b); }
INLINE vf vf_sqrt(vf a) { return _mm_sqrt_ps(a); }
INLINE vi vi_round(vf a) { return (vi)_mm_cvtps_epi32(a); }
INLINE vi vi_dot_halves(vi a, vi b) { return (vi)_mm_madd_epi16((__m128i)a, (__m128i)b); }
INLINE vh vh_multiply_high(vh a, vh b) { return (vh)_mm_mulhi_epu16((__m128i)a, (__m128i)b); }
INLINE vh vh_excess(vh a, vh b) { return (vh)_mm_subs_epu16((__m128i)a, (__m128i)b); }
INLINE void vi_stream(void *to, vi a) { _mm_stream_si128(to, (__m128i)a); }
INLINE void finish_streaming(void) { _mm_sfence(); }

#endif
