// OpenGL's comparison functions and stencil operations.
#ifndef PIPELINE_FRAGMENT_TESTS_H
#define PIPELINE_FRAGMENT_TESTS_H

#include "simd/simd.h"

#include <rastrum/draw.h>

INLINE vmask passes(rst_test test, vf incoming, vf stored) {
    switch (test) {
    case RST_TEST_NEVER:
        return mask_from_bits(0);
    case RST_TEST_LESS:
        return vf_less(incoming, stored);
    case RST_TEST_EQUAL:
        return vf_equal(incoming, stored);
    case RST_TEST_LESS_EQUAL:
        return vf_less_equal(incoming, stored);
    case RST_TEST_GREATER:
        return vf_less(stored, incoming);
    case RST_TEST_NOT_EQUAL:
        return ~vf_equal(incoming, stored);
    case RST_TEST_GREATER_EQUAL:
        return vf_less_equal(stored, incoming);
    default:
        return mask_from_bits(ALL_LANES);
    }
}

INLINE vmask passes_stencil(const rst_stencil *stencil, vi stored) {
    int32_t tested = 0xff & ~stencil->ignored_bits;
    return passes(stencil->test, vf_all((float)(stencil->reference & tested)),
                  vf_from(stored & tested));
}

INLINE vi stencil_result(rst_stencil_op operation, vi stored, int32_t reference) {
    switch (operation) {
    case RST_STENCIL_ZERO:
        return vi_all(0);
    case RST_STENCIL_REPLACE:
        return vi_all(reference);
    case RST_STENCIL_INCREMENT:
        return vi_min(stored + 1, vi_all(0xff));
    case RST_STENCIL_DECREMENT:
        return vi_max(stored - 1, vi_all(0));
    case RST_STENCIL_INVERT:
        return ~stored;
    case RST_STENCIL_INCREMENT_WRAP:
        return stored + 1;
    case RST_STENCIL_DECREMENT_WRAP:
        return stored - 1;
    default:
        return stored;
    }
}

INLINE vi apply_stencil(const rst_stencil *stencil, rst_stencil_op operation, vmask where,
                        vi stored) {
    int32_t written = 0xff & ~stencil->locked_bits;
    vi result = stencil_result(operation, stored, stencil->reference);
    return vi_select(where, (result & written) | (stored & ~written), stored);
}

#endif
