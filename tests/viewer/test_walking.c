// Walking, in a yard measured in metres: stairs lie toward -Z, a wall toward +X, a knee-high bench
// toward -X, and a low roof toward +Z.
#include "fixtures.h"

enum { STAIRS = 10 };
static const double riser = 0.18, tread = 0.3, eye_height = 1.7;

static int make_yard(void **state) {
    rst_box boxes[4 + STAIRS] = {
        {{-20, -0.25, -20}, {20, 0, 20}},
        {{3, 0, -20}, {3.01, 4, 20}},
        {{-4, 0, -1}, {-3, 0.8, 1}},
        {{-1, 2.1, 4}, {1, 2.2, 6}},
    };
    for (int i = 0; i < STAIRS; i++)
        boxes[4 + i] = (rst_box){{-1, 0, -20}, {1, (i + 1) * riser, -2 - i * tread}};
    *state = scene_of_boxes(boxes, COUNT_OF(boxes));
    return 0;
}

static navigator walker_at(const rst_scene *scene, rst_vec3 eye, rst_vec3 heading) {
    navigator person = navigator_at(scene, eye, vec3_add(eye, heading));
    navigator_set_mode(&person, NAVIGATION_WALK);
    press(&person, 0, 0, 60);
    return person;
}

static void test_a_walker_falls_or_rises_to_its_height(void **state) {
    const double starts[] = {9, 0.3};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        navigator person = walker_at(*state, vec3(0, starts[i], 0), vec3(0, 0, -1));
        assert_at(person.camera.eye, vec3(0, eye_height, 0), 1e-6);
        assert_false(navigator_advance(&person, 0, 1));
    }
}

static void test_a_walker_with_no_floor_below_is_put_on_one(void **state) {
    const rst_vec3 starts[] = {{0, -5, 0}, {90, 2, 0}};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        navigator person = walker_at(*state, starts[i], vec3(1, 0, 0));
        rst_hit floor;
        assert_true(rst_scene_cast_ray(*state, person.camera.eye, vec3(0, -1, 0), 9, &floor));
        assert_near(floor.distance, person.person.eye_height, 1e-6);
    }
}

static void test_a_fall_is_the_same_at_any_frame_rate(void **state) {
    navigator slow = navigator_at(*state, vec3(0, 30, 0), vec3(0, 30, -1));
    navigator_set_mode(&slow, NAVIGATION_WALK);
    navigator quick = slow;
    hold(&slow, 0, 1, 5);
    hold(&quick, 0, 1, 200);
    assert_true(slow.camera.eye.y < 26);
    assert_at(slow.camera.eye, quick.camera.eye, 1e-9);
}

static void test_looking_down_does_not_slow_a_walker(void **state) {
    navigator person = walker_at(*state, vec3(-8, 2, 0), vec3(0, -3, -1));
    press(&person, CONTROL_FORWARD, 2, 60);
    assert_at(person.camera.eye, vec3(-8, eye_height, -2 * navigator_speed(&person)), 1e-6);
}

static void test_stairs_are_climbed_and_descended_at_any_frame_rate(void **state) {
    const int rates[] = {4, 15, 60, 240};
    for (size_t i = 0; i < COUNT_OF(rates); i++) {
        navigator person = walker_at(*state, vec3(0, 2, 0), vec3(0, 0, -1));
        press(&person, CONTROL_FORWARD, 3, rates[i]);
        assert_at(person.camera.eye,
                  vec3(0, STAIRS * riser + eye_height, -3 * navigator_speed(&person)), 1e-5);
        press(&person, CONTROL_BACK, 3, rates[i]);
        assert_at(person.camera.eye, vec3(0, eye_height, 0), 1e-5);
    }
}

static void test_the_eye_takes_a_step_softly(void **state) {
    navigator person = walker_at(*state, vec3(0, 2, 0), vec3(0, 0, -1));
    for (int frame = 0; frame < 180; frame++) {
        double before = person.camera.eye.y;
        navigator_advance(&person, CONTROL_FORWARD, 1.0 / 60);
        assert_near(person.camera.eye.y, before, riser / 3);
    }
}

static void test_a_walker_slides_along_a_wall(void **state) {
    navigator person = walker_at(*state, vec3(2, 2, 0), vec3(0.6, 0, 0.8));
    press(&person, CONTROL_FORWARD, 4, 60);
    assert_near(person.camera.eye.x, 2.75, 0.1);
    assert_near(person.camera.eye.z, 0.8 * 4 * navigator_speed(&person), 1e-5);
    assert_near(person.camera.eye.y, eye_height, 1e-6);
}

static void test_a_bench_takes_a_jump(void **state) {
    navigator person = walker_at(*state, vec3(0, 2, 0), vec3(-1, 0, 0));
    press(&person, CONTROL_FORWARD, 3, 60);
    assert_at(person.camera.eye, vec3(-2.75, eye_height, 0), 0.1);
    hold(&person, CONTROL_JUMP, 0.1, 60);
    press(&person, CONTROL_FORWARD, 0.3, 60);
    assert_near(person.camera.eye.y, 0.8 + eye_height, 1e-6);
}

static void test_a_jump_stops_at_the_roof(void **state) {
    navigator person = walker_at(*state, vec3(0, 1.7, 5), vec3(0, 0, 1));
    double highest = 0;
    for (int frame = 0; frame < 60; frame++) {
        navigator_advance(&person, CONTROL_JUMP, 1.0 / 60);
        highest = fmax(highest, person.camera.eye.y);
    }
    assert_true(highest > 1.8 && highest < 2.1);
}

static void test_nobody_falls_off_the_world(void **state) {
    navigator person = walker_at(*state, vec3(-18, 2, 0), vec3(-1, 0, 0));
    press(&person, CONTROL_FORWARD, 3, 60);
    assert_true(person.camera.eye.x < -22);
    assert_near(person.camera.eye.y, -0.25 + eye_height, 1e-6);
}

static void test_rising_makes_a_walker_taller(void **state) {
    navigator person = walker_at(*state, vec3(-8, 2, 0), vec3(0, 0, -1));
    press(&person, CONTROL_RISE, 1, 60);
    assert_near(person.camera.eye.y, 2 * eye_height, 1e-6);
    press(&person, CONTROL_SINK, 2, 60);
    assert_near(person.camera.eye.y, eye_height / 2, 1e-6);
}

static void test_the_height_is_guessed_from_the_scene(void **state) {
    (void)state;
    const struct {
        rst_box bounds;
        double least, most;
    } cases[] = {
        {{{0, 0, 0}, {5, 2.6, 4}}, 1.7, 1.7},       // a room in metres
        {{{0, 0, 0}, {500, 260, 400}}, 170, 170},   // the same in centimetres
        {{{0, 0, 0}, {2000, 90, 2000}}, 1.7, 1.7},  // a town in metres
        {{{0, 0, 0}, {0.2, 0.1, 0.2}}, 0.01, 0.05}, // a model of a house
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rst_scene *scene = scene_of_boxes(&cases[i].bounds, 1);
        double height = walker_guess_height(scene, vec3(0, 1, 0));
        assert_true(height >= cases[i].least && height <= cases[i].most);
        rst_scene_destroy(&scene);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_walker_falls_or_rises_to_its_height),
        cmocka_unit_test(test_a_walker_with_no_floor_below_is_put_on_one),
        cmocka_unit_test(test_a_fall_is_the_same_at_any_frame_rate),
        cmocka_unit_test(test_looking_down_does_not_slow_a_walker),
        cmocka_unit_test(test_stairs_are_climbed_and_descended_at_any_frame_rate),
        cmocka_unit_test(test_the_eye_takes_a_step_softly),
        cmocka_unit_test(test_a_walker_slides_along_a_wall),
        cmocka_unit_test(test_a_bench_takes_a_jump),
        cmocka_unit_test(test_a_jump_stops_at_the_roof),
        cmocka_unit_test(test_nobody_falls_off_the_world),
        cmocka_unit_test(test_rising_makes_a_walker_taller),
        cmocka_unit_test(test_the_height_is_guessed_from_the_scene),
    };
    return cmocka_run_group_tests(tests, make_yard, destroy_scene);
}
