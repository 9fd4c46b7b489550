// Gives each instruction set that this processor has the same random input.
#include "kernels.h"

#include <rastrum/render.h>

#include <math.h>
#include <string.h>

static uint32_t roll(uint64_t *seed) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*seed >> 32);
}

static float roll_float(uint64_t *seed) {
    static const float special[] = {NAN,   INFINITY, -INFINITY, 0.0F,
                                    -0.0F, 0x1p23F,  1e-40F,    -0x1p30F};
    uint32_t kind = roll(seed) % 4, bits = roll(seed);
    float any;
    memcpy(&any, &bits, sizeof any);
    return kind == 0   ? special[bits % 8]
           : kind == 1 ? (float)(bits % 16) / 2 - 4
           : kind == 2 ? (float)bits / 65536 - 32768
                       : any;
}

static void try_with(void (*check)(const trial *)) {
    uint64_t seed = 1;
    for (int round = 0; round < 2000; round++) {
        trial given;
        given.bits = roll(&seed);
        for (int lane = 0; lane < MOST_LANES; lane++) {
            given.a[lane] = roll_float(&seed);
            given.b[lane] = roll_float(&seed);
            given.i[lane] = (int32_t)roll(&seed);
            given.j[lane] = roll(&seed) % 4 ? (int32_t)roll(&seed) : given.i[lane];
        }
        for (int i = 0; i < TABLE_WORDS; i++)
            given.table[i] = (int32_t)roll(&seed);
        check(&given);
    }
}

static void every_instruction_set_agrees_with_scalar_arithmetic(void **state) {
    (void)state;
    try_with(rst_generic_check_kernels);
    try_with(rst_portable_check_kernels);
#if defined(__x86_64__)
    if (rst_isa_available(RST_ISA_AVX2))
        try_with(rst_avx2_check_kernels);
    if (rst_isa_available(RST_ISA_AVX512))
        try_with(rst_avx512_check_kernels);
#elif defined(__aarch64__)
    try_with(rst_neon_check_kernels);
#endif
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_instruction_set_agrees_with_scalar_arithmetic)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
