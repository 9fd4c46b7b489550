// Interpolating two 16-bit numbers in each lane at once.
#ifndef PIPELINE_HALVES_H
#define PIPELINE_HALVES_H

#include "simd/simd.h"

// A number from 0 to 1, in both halves.
INLINE vh fraction_twice(vf fraction) {
    vi fixed = vi_truncate(fraction * 65535.0F);
    return (vh)(fixed | fixed << 16);
}

// Equal ends give exactly that value.
INLINE vh mix_halves(vh from, vh to, vh share) {
    return from - vh_multiply_high(from, share) + vh_multiply_high(to, share);
}

#endif
