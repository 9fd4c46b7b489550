// Flying and orbiting.
#include "fixtures.h"

static void test_keys_move_along_the_view(void **state) {
    const struct {
        control key;
        rst_vec3 way;
    } cases[] = {
        {CONTROL_FORWARD, {0.6, -0.8, 0}}, {CONTROL_BACK, {-0.6, 0.8, 0}},
        {CONTROL_RIGHT, {0, 0, 1}},        {CONTROL_LEFT, {0, 0, -1}},
        {CONTROL_RISE, {0, 1, 0}},         {CONTROL_SINK, {0, -1, 0}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        navigator flyer = navigator_at(*state, vec3(0, 0, 0), vec3(3, -4, 0));
        press(&flyer, cases[i].key, 2, 60);
        assert_at(flyer.camera.eye, vec3_scale(cases[i].way, 2 * navigator_speed(&flyer)), 1e-9);
        assert_at(line_of_sight(&flyer.camera), vec3(0.6, -0.8, 0), 1e-9);
    }
}

static void test_rising_follows_the_up_axis(void **state) {
    navigator flyer = navigator_create(*state, &(rst_camera){.target = {0, 1, 0}, .up = {0, 0, 5}});
    press(&flyer, CONTROL_RISE, 1, 60);
    press(&flyer, CONTROL_RIGHT, 1, 60);
    assert_at(flyer.camera.eye, vec3_scale(vec3(1, 0, 1), navigator_speed(&flyer)), 1e-9);
}

static double distance_flown(const rst_scene *scene, unsigned controls, int frames_a_second) {
    navigator flyer = navigator_at(scene, vec3(0, 0, 0), vec3(0, 0, -1));
    press(&flyer, controls, 1, frames_a_second);
    return vec3_length(flyer.camera.eye);
}

static void test_speed_is_the_same_at_any_frame_rate(void **state) {
    double expected = distance_flown(*state, CONTROL_FORWARD, 60);
    assert_near(distance_flown(*state, CONTROL_FORWARD, 3), expected, 1e-9);
    assert_near(distance_flown(*state, CONTROL_FORWARD, 500), expected, 1e-9);
}

static void test_a_curve_is_the_same_at_any_frame_rate(void **state) {
    navigator slow = navigator_at(*state, vec3(0, 0, 0), vec3(0, 0, -1)), quick = slow;
    press(&slow, CONTROL_FORWARD | CONTROL_LOOK_LEFT, 1, 12);
    press(&quick, CONTROL_FORWARD | CONTROL_LOOK_LEFT, 1, 240);
    assert_true(quick.camera.eye.x < 0);
    assert_at(slow.camera.eye, quick.camera.eye, 0.01 * vec3_length(quick.camera.eye));
    assert_at(line_of_sight(&slow.camera), line_of_sight(&quick.camera), 1e-9);
}

static void test_modifiers_and_the_wheel_change_the_speed(void **state) {
    double plain = distance_flown(*state, CONTROL_FORWARD, 60);
    assert_true(distance_flown(*state, CONTROL_FORWARD | CONTROL_FAST, 60) > 2 * plain);
    assert_true(distance_flown(*state, CONTROL_FORWARD | CONTROL_SLOW, 60) < plain / 2);
    assert_near(distance_flown(*state, CONTROL_FORWARD | CONTROL_LEFT, 60), plain, 1e-9);
    assert_near(distance_flown(*state, CONTROL_FORWARD | CONTROL_BACK, 60), 0, 0);

    navigator flyer = navigator_at(*state, vec3(0, 0, 0), vec3(0, 0, -1));
    navigator_change_speed(&flyer, 5);
    assert_true(navigator_speed(&flyer) > 2 * plain);
    navigator_change_speed(&flyer, -5);
    assert_near(navigator_speed(&flyer), plain, 1e-9);
}

static void test_speed_suits_a_ring_and_a_city(void **state) {
    rst_scene *ring = cube_scene(1.0 / 128), *city = cube_scene(4096);
    double unit = distance_flown(*state, CONTROL_FORWARD, 60);
    assert_near(distance_flown(ring, CONTROL_FORWARD, 60), unit / 128, 1e-6);
    assert_near(distance_flown(city, CONTROL_FORWARD, 60), unit * 4096, 1);
    rst_scene_destroy(&ring);
    rst_scene_destroy(&city);
}

static void test_looking_never_tips_over(void **state) {
    navigator flyer = navigator_at(*state, vec3(1, 2, 3), vec3(1, 2, 0));
    flyer.camera.up = vec3(0, 1, 0);
    press(&flyer, CONTROL_LOOK_UP, 5, 60);
    navigator_settle(&flyer);
    rst_vec3 sight = line_of_sight(&flyer.camera);
    assert_true(sight.y > 0.999 && sight.z < 0);
    assert_at(flyer.camera.eye, vec3(1, 2, 3), 0);
    assert_true(rst_camera_check(&flyer.camera, NULL));
}

static void test_every_named_view_can_be_flown_from(void **state) {
    for (rst_view view = 0; rst_view_name(view); view++) {
        rst_camera camera = rst_camera_framing(*state, view);
        navigator flyer = navigator_create(*state, &camera);
        press(&flyer, CONTROL_RIGHT, 0.5, 30);
        assert_true(vec3_length(vec3_sub(flyer.camera.eye, camera.eye)) > 0.1);
        press(&flyer, CONTROL_FORWARD | CONTROL_LOOK_DOWN, 3, 30);
        assert_true(rst_camera_check(&flyer.camera, NULL));
    }
}

static void test_a_camera_at_rest_is_left_alone(void **state) {
    rst_camera camera = {.eye = {1.0 / 3, 2.0 / 7, 9}, .target = {0.1234567891, 0, 0}};
    navigator flyer = navigator_create(*state, &camera);
    assert_false(navigator_advance(&flyer, CONTROL_FAST | CONTROL_JUMP, 1));
    navigator_settle(&flyer);
    assert_at(flyer.camera.eye, camera.eye, 0);
    assert_at(flyer.camera.target, camera.target, 0);
}

static void test_settling_gives_short_numbers(void **state) {
    navigator flyer = navigator_at(*state, vec3(0, 0, 0), vec3(0, 0, -5));
    navigator_turn(&flyer, 30, 0);
    navigator_settle(&flyer);
    assert_at(flyer.camera.target, vec3(-2.5, 0, -4.33013), 0);
}

static void test_an_orbit_keeps_its_pivot(void **state) {
    navigator orbiter = navigator_at(*state, vec3(1, 0, 5), vec3(1, 0, 0));
    navigator_set_mode(&orbiter, NAVIGATION_ORBIT);
    navigator_turn(&orbiter, 90, 0);
    assert_at(orbiter.camera.eye, vec3(6, 0, 0), 1e-9);
    press(&orbiter, CONTROL_LOOK_UP, 0.5, 60);
    assert_true(orbiter.camera.eye.y > 1);
    assert_at(orbiter.camera.target, vec3(1, 0, 0), 0);
    assert_near(target_distance(&orbiter.camera), 5, 1e-9);
}

static void test_an_orbit_after_a_flight_turns_around_what_is_ahead(void **state) {
    navigator flyer = navigator_at(*state, vec3(0, 0, 9), vec3(0, 0, 8));
    press(&flyer, CONTROL_FORWARD, 1, 60);
    navigator_set_mode(&flyer, NAVIGATION_ORBIT);
    assert_at(flyer.camera.target, vec3(0, 0, 1), 1e-6);
}

static const rst_camera lenses[] = {
    {.eye = {2, 3, 6}, .fov = 60},
    {.eye = {2, 3, 6}, .projection = RST_PROJECTION_ORTHOGRAPHIC, .height = 5},
};

static void test_the_world_follows_a_pan(void **state) {
    for (size_t i = 0; i < COUNT_OF(lenses); i++) {
        navigator orbiter = navigator_create(*state, &lenses[i]);
        navigator_pan(&orbiter, 120.0 / 600, 30.0 / 600);
        assert_at(on_screen(&orbiter.camera, vec3(0, 0, 0)), vec3(520, 270, 0), 1e-6);
    }
}

static void test_zooming_keeps_the_point_under_the_pointer(void **state) {
    const rst_vec3 on_cube = {0.5, -0.25, 1}, corner = {1, 1, 1};
    for (size_t i = 0; i < COUNT_OF(lenses); i++) {
        navigator orbiter = navigator_create(*state, &lenses[i]);
        rst_vec3 pointer = on_screen(&lenses[i], on_cube);
        rst_ray ray;
        assert_true(
            rst_camera_get_ray(&lenses[i], *state, 800, 600, pointer.x, pointer.y, &ray, NULL));
        navigator_zoom(&orbiter, ray, 3);
        assert_at(on_screen(&orbiter.camera, on_cube), pointer, 1e-3);
        double before = vec3_length(vec3_sub(on_screen(&lenses[i], corner), pointer));
        assert_true(vec3_length(vec3_sub(on_screen(&orbiter.camera, corner), pointer)) >
                    1.5 * before);

        for (int notch = 0; notch < 1000; notch++)
            navigator_zoom(&orbiter, ray, 1);
        assert_true(rst_camera_check(&orbiter.camera, NULL));
    }
}

static void test_a_new_pivot_glides_to_the_middle(void **state) {
    const rst_vec3 pivot = {1, 1, 1}, middle = {400, 300, 0};
    for (size_t i = 0; i < COUNT_OF(lenses); i++) {
        navigator orbiter = navigator_create(*state, &lenses[i]);
        rst_vec3 start = on_screen(&lenses[i], pivot);
        navigator_center(&orbiter, pivot);
        assert_at(on_screen(&orbiter.camera, pivot), start, 1e-6);
        hold(&orbiter, 0, 0.15, 60);
        assert_at(on_screen(&orbiter.camera, pivot), vec3_mix(start, middle, 0.5), 10);
        press(&orbiter, 0, 0, 60);
        assert_at(orbiter.camera.target, pivot, 1e-9);
    }
}

static void test_collision_slides_a_flyer_along_a_wall(void **state) {
    navigator flyer = navigator_at(*state, vec3(0, 0, 0.5), vec3(0.2, 0, 1.5)), ghost = flyer;
    flyer.collides = true;
    press(&flyer, CONTROL_FORWARD, 6, 60);
    press(&ghost, CONTROL_FORWARD, 6, 60);
    assert_true(ghost.camera.eye.z > 1.5);
    assert_true(flyer.camera.eye.z > 0.95 && flyer.camera.eye.z < 0.999);
    assert_near(flyer.camera.eye.x, ghost.camera.eye.x, 1e-6);
}

static void test_no_speed_passes_through_a_corner(void **state) {
    navigator flyer = navigator_at(*state, vec3(0, 0, 0), vec3(1, 2, 3));
    flyer.collides = true;
    navigator_change_speed(&flyer, 30);
    press(&flyer, CONTROL_FORWARD | CONTROL_FAST, 2, 4);
    rst_vec3 eye = flyer.camera.eye;
    assert_at(eye, vec3(1, 1, 1), 0.05);
    assert_true(eye.x < 1 && eye.y < 1 && eye.z < 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_keys_move_along_the_view),
        cmocka_unit_test(test_rising_follows_the_up_axis),
        cmocka_unit_test(test_speed_is_the_same_at_any_frame_rate),
        cmocka_unit_test(test_a_curve_is_the_same_at_any_frame_rate),
        cmocka_unit_test(test_modifiers_and_the_wheel_change_the_speed),
        cmocka_unit_test(test_speed_suits_a_ring_and_a_city),
        cmocka_unit_test(test_looking_never_tips_over),
        cmocka_unit_test(test_every_named_view_can_be_flown_from),
        cmocka_unit_test(test_a_camera_at_rest_is_left_alone),
        cmocka_unit_test(test_settling_gives_short_numbers),
        cmocka_unit_test(test_an_orbit_keeps_its_pivot),
        cmocka_unit_test(test_an_orbit_after_a_flight_turns_around_what_is_ahead),
        cmocka_unit_test(test_the_world_follows_a_pan),
        cmocka_unit_test(test_zooming_keeps_the_point_under_the_pointer),
        cmocka_unit_test(test_a_new_pivot_glides_to_the_middle),
        cmocka_unit_test(test_collision_slides_a_flyer_along_a_wall),
        cmocka_unit_test(test_no_speed_passes_through_a_corner),
    };
    return cmocka_run_group_tests(tests, make_cube, destroy_scene);
}
