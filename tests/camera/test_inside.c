// Standing in a scene, telling which way up it is, and what to leave out of its framing.
#include "support.h"

#include "camera/inside.h"
#include "camera/subject.h"
#include "camera/up_axis.h"

static const rst_color white = {1, 1, 1};

// A hall of 20 by 4 that is 3 high, with thick walls, and cupboards along its +X half.
static const rst_box hall[] = {{{-11, -0.2, -3}, {11, 0, 3}},    {{-11, 3, -3}, {11, 3.2, 3}},
                               {{-11, 0, -3}, {11, 3, -2}},      {{-11, 0, 2}, {11, 3, 3}},
                               {{-11, 0, -2}, {-10, 3, 2}},      {{10, 0, -2}, {11, 3, 2}},
                               {{4, 0, -2}, {5, 2, -1.2}},       {{6, 0, 1.1}, {7, 2.4, 2}},
                               {{7.5, 0, -2}, {8.5, 1.8, -1.1}}, {{9, 0, -0.5}, {10, 1, 0.5}}};

static rst_scene *scene_of(const rst_box *boxes, size_t count, rst_mat4 transform) {
    rst_scene *scene = rst_scene_create(NULL);
    for (size_t i = 0; i < count; i++)
        add_box(scene, box_transform(&transform, boxes[i]), white);
    return scene;
}

static void it_stands_in_a_hall_at_any_scale_and_either_way_up(void **state) {
    (void)state;
    for (int i = 0; i < 6; i++) {
        double scale = (double[]){1, 0.001, 2540}[i / 2];
        rst_mat4 turn = rst_mat4_rotation(vec3(1, 0, 0), i % 2 * 90), back;
        rst_mat4 transform = rst_mat4_multiply(turn, rst_mat4_scaling(vec3(scale, scale, scale)));
        assert_true(rst_mat4_invert(transform, &back));
        rst_scene *scene = scene_of(hall, COUNT_OF(hall), transform);
        rst_camera camera = {.up = mat4_direction(&turn, vec3(0, 1, 0))};
        assert_true(rst_scene_is_interior(scene, camera.up));
        rst_camera_frame(&camera, scene, rst_framing_params(.view = RST_VIEW_INSIDE));
        rst_vec3 eye = mat4_point(&back, camera.eye);
        rst_vec3 ahead = vec3_normalize(vec3_sub(mat4_point(&back, camera.target), eye));
        assert_near(eye.y, 1.5, 0.25);
        assert_near(eye.z, 0, 1.7);
        assert_near(fabs(ahead.x), 1, 0.1); // along the hall, with most of it ahead
        assert_near(eye.x * ahead.x, -6, 3.8);
        assert_near(rst_find_standpoint(scene, camera.up).eye_height / scale, eye.y, 1e-4);
        rst_scene_destroy(&scene);
    }
}

static void it_stands_in_the_street_of_a_town(void **state) {
    (void)state;
    rst_scene *scene = box_scene((rst_box){{-2, -1, -2}, {98, 0, 98}});
    for (int x = 0; x < 96; x += 16)
        for (int z = 0; z < 96; z += 16)
            add_box(scene, (rst_box){{x, 0, z}, {x + 12, 6 + (x + 2 * z) % 5, z + 12}}, white);
    assert_false(rst_scene_is_interior(scene, vec3(0, 1, 0)));
    standpoint found = rst_find_standpoint(scene, vec3(0, 1, 0));
    assert_true(found.on_floor);
    assert_near(found.eye.y, 2, 1.2);
    assert_true(fmod(found.eye.x + 16, 16) > 12 || fmod(found.eye.z + 16, 16) > 12);
    rst_scene_destroy(&scene);
}

static void an_empty_box_is_no_interior_but_can_be_entered(void **state) {
    (void)state;
    rst_scene *scene = box_scene((rst_box){{0, 0, 0}, {6, 3, 4}});
    assert_false(rst_scene_is_interior(scene, vec3(0, 1, 0)));
    rst_vec3 eye = rst_camera_framing(scene, RST_VIEW_INSIDE).eye;
    assert_true(fabs(eye.x - 3) < 2.8 && fabs(eye.y - 1.5) < 0.3 && fabs(eye.z - 2) < 1.8);
    rst_scene_destroy(&scene);
}

static void with_no_floor_it_looks_from_outside(void **state) {
    (void)state;
    static const rst_box cross[] = {
        {{-3, 4, 0}, {3, 4.2, 0.2}}, {{0, 0, 0}, {0.2, 6, 0.2}}, {{0, 4, -3}, {0.2, 4.2, 3}}};
    rst_scene *scene = scene_of(cross, COUNT_OF(cross), rst_mat4_identity());
    standpoint found = rst_find_standpoint(scene, vec3(0, 1, 0));
    assert_false(found.on_floor);
    assert_close(found.eye.y, found.eye_height);
    rst_camera camera = rst_camera_framing(scene, RST_VIEW_INSIDE);
    assert_int_equal(trace_of(&camera, scene, 100, 100, vec3(0, 6, 0)).clipped_by, 0);
    camera = rst_camera_framing(NULL, RST_VIEW_INSIDE);
    assert_true(rst_camera_check(&camera, NULL));
    rst_scene_destroy(&scene);
}

static void the_side_that_it_stands_on_is_down(void **state) {
    (void)state;
    static const rst_box steps[] = {
        {{-3, 0, -3}, {3, 1, 3}}, {{-2, 1, -2}, {2, 2, 2}}, {{-1, 2, -1}, {1, 3, 1}}};
    for (int turned = 0; turned < 2; turned++) {
        rst_scene *scene =
            scene_of(steps, COUNT_OF(steps), rst_mat4_rotation(vec3(1, 0, 0), turned * 90));
        assert_same_point(rst_guess_up(scene), vec3(0, !turned, turned));
        rst_scene_destroy(&scene);
    }
}

static void strays_and_vast_floors_do_not_move_the_framing(void **state) {
    (void)state;
    const rst_box model = {{3990, 0, 2990}, {4010, 20, 3010}};
    const rst_box marker = {{-0.1, -0.1, -0.1}, {0.1, 0.1, 0.1}};
    const rst_box floor = {{0, -0.5, -1000}, {8000, -0.1, 7000}};
    const struct {
        subject_kind kind;
        size_t count;
        rst_box boxes[3];
    } cases[] = {
        {SUBJECT_WITHOUT_STRAYS, 2, {marker, model}},
        {SUBJECT_WITHOUT_FLOOR, 2, {model, floor}},
        {SUBJECT_WITHOUT_FLOOR, 3, {model, floor, {{1e7, 0, 0}, {1e7 + 1, 1, 1}}}},
        {SUBJECT_SCATTERED, 2, {model, {{0, 0, 0}, {20, 20, 20}}}},
        {SUBJECT_WHOLE, 2, {model, {{0, -1, 0}, {8000, 3000, 6000}}}}, // a hall around it
        {SUBJECT_WHOLE, 2, {model, {{3950, -1, 2950}, {4050, 0, 3050}}}},
    };
    rst_scene *alone = box_scene(model);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rst_scene *scene = scene_of(cases[i].boxes, cases[i].count, rst_mat4_identity());
        scene_subject subject = rst_find_subject(scene);
        assert_int_equal(subject.kind, cases[i].kind);
        double moved = distance(rst_camera_framing(scene, RST_VIEW_DEFAULT).eye,
                                rst_camera_framing(alone, RST_VIEW_DEFAULT).eye);
        assert_true(subject_is_part(&subject) ? moved < 0.01 : moved > 50);
        rst_scene_destroy(&scene);
    }
    rst_scene_destroy(&alone);
}

static void framing_can_hold_a_box_too(void **state) {
    (void)state;
    rst_scene *scene = box_scene((rst_box){{-1, -1, -1}, {1, 1, 1}});
    const rst_box motion = {{0, 0, 0}, {9, 2, 1}};
    rst_camera camera = {0};
    rst_camera_frame(&camera, scene, rst_framing_params(.also = &motion, .width = 4, .height = 3));
    for (int corner = 0; corner < 8; corner++)
        assert_false(trace_of(&camera, NULL, 4, 3, box_corner(motion, corner)).clipped_by);
    rst_scene_destroy(&scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_stands_in_a_hall_at_any_scale_and_either_way_up),
        cmocka_unit_test(it_stands_in_the_street_of_a_town),
        cmocka_unit_test(an_empty_box_is_no_interior_but_can_be_entered),
        cmocka_unit_test(with_no_floor_it_looks_from_outside),
        cmocka_unit_test(the_side_that_it_stands_on_is_down),
        cmocka_unit_test(strays_and_vast_floors_do_not_move_the_framing),
        cmocka_unit_test(framing_can_hold_a_box_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
