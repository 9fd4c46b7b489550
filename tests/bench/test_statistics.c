// The expected numbers are worked out by hand, or taken from a table of Student's t.
#include "cli/bench/statistics.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>

#include <cmocka.h>

#define SAMPLES(...) \
    ((sample_list){(double[]){__VA_ARGS__}, sizeof(double[]){__VA_ARGS__} / sizeof(double)})

static void percentiles_interpolate_between_ranks(void **state) {
    (void)state;
    sample_list samples = SAMPLES(40, 10, 90, 20);
    sample_summary summary;
    assert_true(summarize_samples(samples, &summary));
    assert_float_equal(summary.mean, 40, 1e-4);
    assert_float_equal(summary.min, 10, 1e-4);
    assert_float_equal(summary.median, 30, 1e-4);
    assert_float_equal(summary.p95, 82.5, 1e-4);
    assert_float_equal(summary.p99, 88.5, 1e-4);
    assert_float_equal(summary.max, 90, 1e-4);
    assert_true(samples.ms[0] == 40); // the order of the frames is kept
}

static void one_sample_is_every_percentile(void **state) {
    (void)state;
    sample_summary summary;
    assert_true(summarize_samples(SAMPLES(7), &summary));
    assert_true(summary.min == 7 && summary.median == 7 && summary.p99 == 7);
    assert_true(ratio_uncertainty(SAMPLES(7), SAMPLES(5, 9)) == 0);
}

static void heavy_and_light_frames_are_not_noise(void **state) {
    (void)state;
    assert_float_equal(ratio_uncertainty(SAMPLES(2, 60, 8), SAMPLES(1, 30, 4)), 0, 1e-6);
    // A further pass has no twins.
    assert_float_equal(ratio_uncertainty(SAMPLES(2, 60), SAMPLES(1, 30, 5, 5)), 0, 1e-6);
}

static void scatter_follows_students_t(void **state) {
    (void)state;
    // Residuals of +-0.1 have a standard error of 0.1 / sqrt(n - 1).
    double few = ratio_uncertainty(SAMPLES(9, 11, 9, 11), SAMPLES(5, 5, 5, 5));
    assert_float_equal(few, 3.182 * 0.1 / 1.73205, 1e-4);
    double more = ratio_uncertainty(SAMPLES(9, 11, 9, 11, 9, 11, 9, 11, 9, 11),
                                    SAMPLES(5, 5, 5, 5, 5, 5, 5, 5, 5, 5));
    assert_float_equal(more, 2.262 * 0.1 / 3, 1e-3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(percentiles_interpolate_between_ranks),
        cmocka_unit_test(one_sample_is_every_percentile),
        cmocka_unit_test(heavy_and_light_frames_are_not_noise),
        cmocka_unit_test(scatter_follows_students_t),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
