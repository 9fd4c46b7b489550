// What depends on time: the pacer and the recorder. The clock is made up.
#include "fixtures.h"

#include "viewer/handover/recorder.h"
#include "viewer/picture/pacing.h"

static const double budget = 1.0 / 60;

// A renderer that takes `full` seconds for a whole plain frame, a tenth of it at any size.
static double frame_seconds(const pacer *pace, double full) {
    quality chosen = pacer_quality(pace);
    return full * (0.1 + 0.9 * chosen.scale * chosen.scale * (chosen.antialiased ? 1.5 : 1));
}

// Returns how often the quality changed.
static int run_frames(pacer *pace, double full, int frames) {
    int changes = 0;
    for (int i = 0; i < frames; i++) {
        int level = pace->level;
        pacer_record(pace, frame_seconds(pace, full), budget, 0);
        changes += pace->level != level;
    }
    return changes;
}

static void test_quick_frames_keep_the_best_quality(void **state) {
    (void)state;
    pacer pace = {0};
    assert_int_equal(run_frames(&pace, budget / 2, 100), 0);
    pacer_record(&pace, 2 * budget, budget, 0); // one hiccup
    assert_true(pacer_quality(&pace).antialiased);
}

static void test_slow_frames_shrink_just_enough_and_stay_so(void **state) {
    (void)state;
    for (int tenths = 8; tenths <= 45; tenths++) {
        double full = budget * tenths / 10;
        pacer pace = {0};
        run_frames(&pace, full, 8);
        assert_int_equal(run_frames(&pace, full, 300), 0);
        assert_true(frame_seconds(&pace, full) <= budget);
        assert_true(frame_seconds(&pace, full) > 0.6 * budget);
    }
}

static void test_quality_comes_back(void **state) {
    (void)state;
    pacer pace = {0};
    run_frames(&pace, 100 * budget, 1);
    assert_near(pacer_quality(&pace).scale, 0.35, 0);
    run_frames(&pace, budget / 4, 120);
    assert_true(pacer_quality(&pace).antialiased);
}

static void test_tiny_triangles_are_not_blurred_for_nothing(void **state) {
    (void)state;
    pacer pace = {0};
    run_frames(&pace, 100 * budget, 1);
    for (int i = 0; i < 100; i++)
        pacer_record(&pace, 5 * budget, budget, 2);
    assert_near(pacer_quality(&pace).scale, 1, 0);
    assert_false(pacer_quality(&pace).antialiased);
}

static void test_a_recording_has_even_keys_at_any_frame_rate(void **state) {
    (void)state;
    const double frames[] = {0, 0.013, 0.02, 0.37, 0.4, 0.401, 0.95};
    recorder flight = {0};
    for (size_t i = 0; i < COUNT_OF(frames); i++) {
        double x = 10 * frames[i];
        rst_camera camera = {.eye = {x, 1, 0}, .target = {x, 1, -5}, .fov = 50};
        assert_true(recorder_note(&flight, &camera, 1000 + frames[i], NULL));
    }
    rst_path *path = recorder_finish(&flight, NULL);
    assert_int_equal(rst_path_key_count(path), 11);
    for (size_t i = 0; i < 11; i++) {
        const rst_path_key *key = rst_path_get_key(path, i);
        assert_near(key->seconds, i / 10.0, 0);
        assert_at(key->eye, vec3(fmin(i, 9.5), 1, 0), 0);
        assert_at(key->target, vec3(fmin(i, 9.5), 1, -5), 0);
        assert_near(key->fov, 50, 0);
    }
    rst_path_destroy(&path);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_quick_frames_keep_the_best_quality),
        cmocka_unit_test(test_slow_frames_shrink_just_enough_and_stay_so),
        cmocka_unit_test(test_quality_comes_back),
        cmocka_unit_test(test_tiny_triangles_are_not_blurred_for_nothing),
        cmocka_unit_test(test_a_recording_has_even_keys_at_any_frame_rate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
