// What depends on time: the pacer and the recorder. The clock is made up.
#include "fixtures.h"

#include "viewer/handover/recorder.h"
#include "viewer/picture/pacing.h"

static const double period = 1.0 / 60;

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
        pacer_record(pace, (frame_cost){.seconds = frame_seconds(pace, full)}, period);
        changes += pace->level != level;
    }
    return changes;
}

static void test_quick_frames_get_samples_and_keep_them(void **state) {
    (void)state;
    pacer pace = {0};
    assert_int_equal(run_frames(&pace, period / 3, 100), 1);
    run_frames(&pace, 100 * period, 1); // one hiccup
    assert_true(pacer_quality(&pace).antialiased);
}

static void test_the_full_size_is_kept_down_to_25_frames_a_second(void **state) {
    (void)state;
    for (int rate = 26; rate < 80; rate++) {
        pacer pace = {0};
        assert_int_equal(run_frames(&pace, 1.0 / rate, 100), 0);
        assert_near(pacer_quality(&pace).scale, 1, 0);
        assert_false(pacer_quality(&pace).antialiased);
    }
}

static void test_slow_frames_shrink_just_enough_and_stay_so(void **state) {
    (void)state;
    for (int ms = 42; ms <= 110; ms++) {
        pacer pace = {0};
        run_frames(&pace, ms / 1000.0, 8);
        assert_int_equal(run_frames(&pace, ms / 1000.0, 300), 0);
        assert_in_range(1 / frame_seconds(&pace, ms / 1000.0), 20, 35);
    }
}

static void test_quality_comes_back(void **state) {
    (void)state;
    pacer pace = {0};
    run_frames(&pace, 100 * period, 2);
    assert_near(pacer_quality(&pace).scale, 0.35, 0);
    run_frames(&pace, period / 4, 20);
    assert_true(pacer_quality(&pace).antialiased);
}

static void test_tiny_triangles_are_not_blurred_for_nothing(void **state) {
    (void)state;
    pacer pace = {0};
    run_frames(&pace, 100 * period, 2);
    for (int i = 0; i < 100; i++)
        pacer_record(&pace, (frame_cost){.seconds = 1, .triangles_a_pixel = 2}, period);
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
        cmocka_unit_test(test_quick_frames_get_samples_and_keep_them),
        cmocka_unit_test(test_the_full_size_is_kept_down_to_25_frames_a_second),
        cmocka_unit_test(test_slow_frames_shrink_just_enough_and_stay_so),
        cmocka_unit_test(test_quality_comes_back),
        cmocka_unit_test(test_tiny_triangles_are_not_blurred_for_nothing),
        cmocka_unit_test(test_a_recording_has_even_keys_at_any_frame_rate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
