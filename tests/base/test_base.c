// The exact functions against the C library's, and matrices.
#include "base/exact_math.h"
#include "base/vector.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static void expect_close(double found, double wanted) {
    if (!(fabs(found - wanted) <= 1e-13 * (1 + fabs(wanted))))
        fail_msg("%.17g is not %.17g", found, wanted);
}

static void exact_functions_agree_with_the_c_library(void **state) {
    (void)state;
    for (int step = -1000; step <= 1000; step++) {
        double degrees = step * 0.73, radians = degrees * M_PI / 180, x = exp(step / 40.0);
        expect_close(rst_sin(degrees), sin(radians));
        expect_close(rst_cos(degrees), cos(radians));
        expect_close(rst_atan2(sin(radians), cos(radians)),
                     atan2(sin(radians), cos(radians)) * 180 / M_PI);
        expect_close(rst_log2(x), log2(x));
        expect_close(rst_pow(x, 0.4), pow(x, 0.4));
    }
    assert_true(rst_sin(180) == 0 && rst_cos(90) == 0 && rst_cos(-360) == 1 && rst_pow(0, 2) == 0);
}

static void a_matrix_times_its_inverse_is_the_identity(void **state) {
    (void)state;
    rst_mat4 matrix = rst_mat4_multiply(rst_mat4_translation(vec3(1, 2, 3)),
                                        rst_mat4_rotation(vec3(0, 0, 2), 90));
    rst_vec4 moved = rst_mat4_apply(matrix, (rst_vec4){1, 0, 0, 1});
    assert_true(moved.x == 1 && moved.y == 3 && moved.z == 3);

    rst_mat4 inverse;
    matrix.m[3][1] = 0.3;
    assert_true(rst_mat4_invert(matrix, &inverse));
    rst_mat4 product = rst_mat4_multiply(matrix, inverse);
    for (int i = 0; i < 16; i++)
        expect_close(product.m[i / 4][i % 4], i / 4 == i % 4);
    assert_false(rst_mat4_invert(rst_mat4_scaling(vec3(1, 0, 1)), &inverse));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exact_functions_agree_with_the_c_library),
        cmocka_unit_test(a_matrix_times_its_inverse_is_the_identity),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
