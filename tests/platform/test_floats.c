// The calling program's floating-point state changes no pixel, and comes back as it was.
#include "host.h"

#include <fenv.h>

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

// With new threads, which take over the state of the one that starts them.
static void load_and_draw(frame_pixels *frame) {
    rst_scene *scene = load_pyramid();
    rst_renderer *renderer = rst_renderer_create(rst_renderer_params(.threads = 3), NULL);
    assert_true(scene && draw(renderer, scene, frame));
    rst_renderer_destroy(&renderer);
    rst_scene_destroy(&scene);
}

static frame_pixels usual;

static int draw_usual(void **state) {
    (void)state;
    load_and_draw(&usual);
    return 0;
}

static int reset(void **state) {
    (void)state;
    return fesetenv(FE_DFL_ENV);
}

static void assert_draws_as_usual(void) {
    static frame_pixels frame;
    feclearexcept(FE_ALL_EXCEPT);
    load_and_draw(&frame);
    assert_int_equal(fetestexcept(FE_ALL_EXCEPT), 0);
    assert_true(same_frame(&frame, &usual));
}

static void with_each_way_of_rounding(void **state) {
    (void)state;
    static const int ways[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    for (size_t i = 0; i < sizeof ways / sizeof *ways; i++) {
        fesetround(ways[i]);
        assert_draws_as_usual();
        assert_int_equal(fegetround(), ways[i]);
    }
}

static void with_every_trap(void **state) {
    (void)state;
    feclearexcept(FE_ALL_EXCEPT);
    if (feenableexcept(FE_ALL_EXCEPT) < 0)
        skip(); // most ARM processors have none
    assert_draws_as_usual();
    assert_int_equal(fedisableexcept(FE_ALL_EXCEPT), FE_ALL_EXCEPT);
}

#ifdef __x86_64__
// As in a program that was built with fast-math.
static void with_tiny_numbers_flushed_to_zero(void **state) {
    (void)state;
    enum { FLUSHING = 0x8040 };
    _mm_setcsr(_mm_getcsr() | FLUSHING);
    assert_draws_as_usual();
    rst_vec4 halved =
        rst_mat4_apply(rst_mat4_scaling((rst_vec3){0.5, 1, 1}), (rst_vec4){0x1p-1030, 0, 0, 1});
    assert_int_equal(_mm_getcsr() & FLUSHING, FLUSHING);
    assert_memory_equal(&halved.x, &(double){0x1p-1031}, sizeof halved.x);
}
#endif

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(with_each_way_of_rounding, reset),
        cmocka_unit_test_teardown(with_every_trap, reset),
#ifdef __x86_64__
        cmocka_unit_test_teardown(with_tiny_numbers_flushed_to_zero, reset),
#endif
    };
    return cmocka_run_group_tests(tests, draw_usual, NULL);
}
