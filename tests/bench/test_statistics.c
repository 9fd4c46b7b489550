// The expected numbers are worked out by hand, or taken from a table of Student's t.
#include "cli/bench/judgement.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <string.h>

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

static void the_steady_time_passes_over_disturbances(void **state) {
    (void)state;
    steady_time found;
    assert_true(find_steady_time(SAMPLES(1, 9, 50, 9, 1, 70, 1, 9, 1, 9), 2, &found));
    assert_float_equal(found.ms, 5, 1e-6);
    assert_true(find_steady_time(SAMPLES(10, 12, 14, 99), 1, &found));
    assert_float_equal(found.drift, 0.3, 1e-6);
    assert_true(find_steady_time(SAMPLES(10, 12), 2, &found) && found.drift < 0);
}

// Against a steady baseline of 10 ms, on an idle machine whose calibration took 20.
static void expect(double ms, double drift, calibration machine, speed_verdict wanted,
                   const char *reason) {
    measurement before = {10, {10, 0.01}, {20, 0.98}}, now = {ms, {ms, drift}, machine};
    judgement found = judge_runs(now, before, 0, 5);
    assert_int_equal(found.verdict, wanted);
    assert_non_null(strstr(found.reason.text, reason));
    speed_verdict swapped = wanted == SPEED_SLOWER ? SPEED_FASTER : wanted;
    assert_int_equal(judge_runs(before, now, 0, 5).verdict, swapped);
}

static void only_a_steady_machine_decides(void **state) {
    (void)state;
    expect(10.2, 0.01, (calibration){20, 0.98}, SPEED_NOISE, "");
    expect(11.5, 0.02, (calibration){20.4, 0.95}, SPEED_SLOWER, "");
    expect(16.7, 0.01, (calibration){20, 0.5}, SPEED_INCONCLUSIVE, "busy: this run had 50%");
    expect(10, 0.01, (calibration){20, 0.5}, SPEED_INCONCLUSIVE, "busy");
    expect(900, 0.01, (calibration){20, 0.5}, SPEED_SLOWER, "");
    expect(13, 0.01, (calibration){26, 0.98}, SPEED_INCONCLUSIVE, "itself is 30% slower");
    expect(11.5, 0.2, (calibration){20, 0.98}, SPEED_INCONCLUSIVE, "drift");
    expect(11, -1, (calibration){20, 0.98}, SPEED_INCONCLUSIVE, "one pass");
}

static void rounds_decide_when_they_agree(void **state) {
    (void)state;
    judgement found = judge_rounds((double[]){0.13, 0.15, 0.13, 0.15, 0.13, 0.15}, 6, 5);
    assert_int_equal(found.verdict, SPEED_SLOWER);
    assert_float_equal(found.uncertainty, 100 * exp(0.14) * expm1(4.032 * 0.01 / sqrt(5)), 1e-3);
    found = judge_rounds((double[]){0.6, -0.3, 0.5, -0.2, 0.1, 0.14}, 6, 5);
    assert_int_equal(found.verdict, SPEED_INCONCLUSIVE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(percentiles_interpolate_between_ranks),
        cmocka_unit_test(one_sample_is_every_percentile),
        cmocka_unit_test(heavy_and_light_frames_are_not_noise),
        cmocka_unit_test(scatter_follows_students_t),
        cmocka_unit_test(the_steady_time_passes_over_disturbances),
        cmocka_unit_test(only_a_steady_machine_decides),
        cmocka_unit_test(rounds_decide_when_they_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
