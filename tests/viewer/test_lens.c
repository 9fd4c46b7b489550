// Changing the projection, the field of view, the clipping planes and the up axis.
#include "fixtures.h"

#include "viewer/navigation/lens.h"

static void test_a_parallel_projection_keeps_the_size_at_the_target(void **state) {
    const rst_vec3 beside_target = {1, 0.5, 0};
    rst_camera camera = {.eye = {0, 0, 7}, .fov = 60};
    rst_vec3 before = on_screen(&camera, beside_target);
    double kept_fov = 0;
    lens_step_projection(&camera, *state, 1, &kept_fov);
    assert_int_equal(camera.projection, RST_PROJECTION_ORTHOGRAPHIC);
    assert_at(on_screen(&camera, beside_target), before, 1e-6);

    lens_step_fov(&camera, -1);
    rst_vec3 zoomed = on_screen(&camera, beside_target);
    assert_true(zoomed.x > before.x + 1);
    lens_step_projection(&camera, *state, -1, &kept_fov);
    assert_at(on_screen(&camera, beside_target), zoomed, 1e-6);
}

static void test_a_parallel_projection_stays_inside_a_room(void **state) {
    rst_camera camera = {.eye = {0, 0, 0.5}};
    double kept_fov = 0;
    lens_step_projection(&camera, *state, 1, &kept_fov);
    rst_trace behind;
    assert_true(rst_camera_trace(&camera, *state, 800, 600, 0, vec3(0, 0, 1), &behind, NULL));
    assert_int_equal(behind.clipped_by, RST_CLIP_NEAR);
}

static void test_the_projections_come_round(void **state) {
    rst_camera camera = {.eye = {0, 0, 7}, .fov = 60};
    double kept_fov = 0;
    for (int i = 0; i < 4; i++)
        lens_step_projection(&camera, *state, 1, &kept_fov);
    assert_int_equal(camera.projection, RST_PROJECTION_PERSPECTIVE);
    assert_near(camera.fov, 60, 0);
    assert_at(camera.eye, vec3(0, 0, 7), 1e-9);
}

static void test_a_frustum_becomes_its_angle(void **state) {
    (void)state;
    rst_camera camera = {.eye = {0, 0, 7}, .window = {-3, 3, -2, 2}, .near_plane = 2};
    lens_step_fov(&camera, 1);
    assert_near(camera.fov, 95, 0);
    assert_near(camera.window.top, 0, 0);
}

static void test_the_field_of_view_has_limits(void **state) {
    (void)state;
    rst_camera camera = {.eye = {0, 0, 7}};
    for (int i = 0; i < 99; i++)
        lens_step_fov(&camera, -1);
    assert_near(camera.fov, 1, 0);
    for (int i = 0; i < 99; i++)
        lens_step_fov(&camera, 1);
    assert_near(camera.fov, 170, 0);
}

static void test_the_planes_cut_into_the_scene_and_never_cross(void **state) {
    rst_camera camera = {.eye = {0, 0, 7}};
    lens_step_near(&camera, *state, 1);
    lens_step_far(&camera, *state, -1);
    assert_near(camera.near_plane, 6.05, 0.04);
    assert_near(camera.far_plane, 7.95, 0.04);
    for (int i = 0; i < 99; i++) {
        lens_step_near(&camera, *state, 1);
        lens_step_far(&camera, *state, -1);
    }
    assert_true(camera.near_plane < camera.far_plane);
    assert_near(camera.near_plane, 7, 0.1);
    for (int i = 0; i < 99; i++) {
        lens_step_near(&camera, *state, -1);
        lens_step_far(&camera, *state, 1);
    }
    assert_true(camera.near_plane == 0 && camera.far_plane == 0);
}

static void test_no_order_of_keys_breaks_a_camera(void **state) {
    uint32_t random = 1;
    for (rst_view view = 0; rst_view_name(view); view++) {
        rst_camera start = rst_camera_framing(*state, view);
        navigator flyer = navigator_create(*state, &start);
        double kept_fov = 0;
        for (int i = 0; i < 2000; i++) {
            random = random * 1664525 + 1013904223;
            int step = random >> 31 ? 1 : -1;
            switch ((random >> 16) % 7) {
            case 0:
                lens_step_projection(&flyer.camera, *state, step, &kept_fov);
                break;
            case 1:
                lens_step_stereo(&flyer.camera, step);
                break;
            case 2:
                lens_step_fov(&flyer.camera, step);
                break;
            case 3:
                lens_step_near(&flyer.camera, *state, step);
                break;
            case 4:
                lens_step_far(&flyer.camera, *state, step);
                break;
            case 5:
                navigator_set_mode(&flyer, (random >> 8) % 3);
                break;
            default:
                navigator_advance(&flyer, random >> 4, 0.1);
            }
            navigator_settle(&flyer);
            rst_error error;
            if (!rst_camera_check(&flyer.camera, &error))
                fail_msg("%s, key %d: %s", rst_view_name(view), i, error.message);
        }
    }
}

static void test_the_up_axes_come_round(void **state) {
    (void)state;
    assert_at(next_up_axis(vec3(0.1, 1, 0), 1), vec3(0, 0, 1), 0);
    assert_string_equal(up_axis_name(next_up_axis(vec3(0, 1, 0), -1)), "-X");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_parallel_projection_keeps_the_size_at_the_target),
        cmocka_unit_test(test_a_parallel_projection_stays_inside_a_room),
        cmocka_unit_test(test_the_projections_come_round),
        cmocka_unit_test(test_a_frustum_becomes_its_angle),
        cmocka_unit_test(test_the_field_of_view_has_limits),
        cmocka_unit_test(test_the_planes_cut_into_the_scene_and_never_cross),
        cmocka_unit_test(test_no_order_of_keys_breaks_a_camera),
        cmocka_unit_test(test_the_up_axes_come_round),
    };
    return cmocka_run_group_tests(tests, make_cube, destroy_scene);
}
