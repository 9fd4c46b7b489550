#ifndef TESTS_SIMD_KERNELS_H
#define TESTS_SIMD_KERNELS_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

enum { MOST_LANES = 16, TABLE_WORDS = 256 };

// What every instruction set is given. A narrower one uses the first lanes.
typedef struct trial {
    float a[MOST_LANES], b[MOST_LANES]; // among them NaN, infinities, both zeros, halves and equals
    int32_t i[MOST_LANES], j[MOST_LANES];
    uint32_t bits;
    int32_t table[TABLE_WORDS];
} trial;

// Each holds every function of src/simd against scalar arithmetic.
void rst_generic_check_kernels(const trial *given);
void rst_portable_check_kernels(const trial *given);
void rst_avx2_check_kernels(const trial *given);
void rst_avx512_check_kernels(const trial *given);
void rst_neon_check_kernels(const trial *given);

#endif
