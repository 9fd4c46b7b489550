// Poses, orbits and transforms against plain products of rotations; and cameras that are refused.
#include "support.h"

#include <string.h>

static rst_mat4 view_of(const rst_camera *camera) {
    return matrices_of(camera, NULL, 4, 3).view;
}

// For +Y up.
static rst_mat4 pose_matrix(rst_pose pose) {
    rst_mat4 turn = rst_mat4_multiply(rst_mat4_rotation(vec3(0, 1, 0), pose.yaw),
                                      rst_mat4_rotation(vec3(1, 0, 0), pose.pitch));
    turn = rst_mat4_multiply(turn, rst_mat4_rotation(vec3(0, 0, 1), pose.roll));
    return rst_mat4_multiply(rst_mat4_translation(pose.position), turn);
}

static void the_view_matrix_is_the_inverse_of_the_pose(void **state) {
    (void)state;
    for (int pitch = -180; pitch <= 180; pitch += 30) {
        rst_pose pose = {{1, -2, 3}, .yaw = 37, .pitch = pitch, .roll = -20};
        rst_camera camera = {.up = {0, 1, 0}};
        rst_camera_set_pose(&camera, pose);
        assert_same_matrix(rst_mat4_multiply(view_of(&camera), pose_matrix(pose)),
                           rst_mat4_identity());
        // Past the pole other angles come back, for the same pose.
        assert_same_matrix(pose_matrix(rst_camera_get_pose(&camera)), pose_matrix(pose));
    }
}

static void a_pose_is_read_from_any_placement(void **state) {
    (void)state;
    rst_camera camera = {.eye = {1, 0, 0}, .target = {0, 1, 0}, .roll = 10};
    rst_pose pose = rst_camera_get_pose(&camera);
    assert_same_point(vec3(pose.yaw, pose.pitch, pose.roll), vec3(90, 45, 10));
    camera = (rst_camera){.view_matrix = view_of(&camera)};
    pose = rst_camera_get_pose(&camera);
    assert_same_point(vec3(pose.yaw, pose.pitch, pose.roll), vec3(90, 45, 10));
    assert_same_point(pose.position, vec3(1, 0, 0));
}

static void an_orbit_runs_from_the_front_to_the_right(void **state) {
    (void)state;
    rst_camera camera = {.target = {1, 1, 1}, .up = {0, 0, 1}};
    rst_camera_set_orbit(&camera, 0, 0, 2);
    assert_same_point(camera.eye, vec3(1, -1, 1));
    rst_camera_set_orbit(&camera, 90, 30, 2);
    assert_same_point(camera.eye, vec3(1 + sqrt(3), 1, 2));
    rst_camera turned = rst_camera_turn(&camera, 90);
    assert_same_point(turned.eye, vec3(1, 1 + sqrt(3), 2));
}

static void straight_down_continues_the_way_there(void **state) {
    (void)state;
    rst_camera above = {.eye = {0, 5, 0}}, nearly = {.eye = {0, 5, 1e-6}};
    assert_near(view_of(&above).m[1][2], view_of(&nearly).m[1][2], 1e-9);
    rst_camera turned = rst_camera_turn(&above, 90), orbit = {.up = {0, 1, 0}};
    rst_camera_set_orbit(&orbit, 90, 90, 5);
    assert_same_matrix(view_of(&turned), view_of(&orbit));
}

static void a_carried_camera_sees_a_carried_point_in_the_same_place(void **state) {
    (void)state;
    const rst_pose poses[] = {
        {{4, 5, 6}, 70, -50, 130}, {{0, 0, 0}, 70, 0, 0}, {{0, 0, 0}, 0, 0, 180}};
    rst_vec3 point = {0.3, 0.5, -0.4};
    rst_camera camera;
    for (size_t i = 0; sample_camera(i, &camera); i++) {
        // These two are tied to the world's axes.
        if (camera.sheet_count > 0 || camera.picture_plane != RST_PLANE_FACING)
            continue;
        for (size_t k = 0; k < COUNT_OF(poses); k++) {
            rst_mat4 transform =
                rst_mat4_multiply(pose_matrix(poses[k]), rst_mat4_scaling(vec3(3, 3, 3)));
            rst_camera carried = rst_camera_transform(&camera, transform);
            // Bends are kept as floats.
            assert_near(
                distance(trace_of(&carried, NULL, 64, 48, mat4_point(&transform, point)).ndc,
                         trace_of(&camera, NULL, 64, 48, point).ndc),
                0, camera.bends[0].distance != 0 ? 1e-6 : 1e-9);
        }
    }
}

#define PLACED .eye = {0, 0, 5}

static void bad_cameras_are_refused_by_name(void **state) {
    (void)state;
    static const struct {
        const char *words;
        rst_camera camera;
    } cases[] = {
        {"eye is on the target", {.eye = {1, 2, 3}, .target = {1, 2, 3}}},
        {"along the view", {.eye = {0, 5, 0}, .up = {0, -2, 0}}},
        {"along the view", {PLACED, .view_up = {0, 0, 1}}},
        {"eye must be finite", {.eye = {NAN, 0, 0}}},
        {"target must be finite", {PLACED, .target = {1e200, 0, 0}}},
        {"fov must be below 180", {PLACED, .fov = 180}},
        {"fov must be above 0", {PLACED, .fov = -1}},
        {"up to 360", {PLACED, .projection = RST_PROJECTION_FISHEYE, .fov = 361}},
        {"closer than the far", {PLACED, .near_plane = 2, .far_plane = 2}},
        {"near plane of a perspective", {PLACED, .near_plane = -1}},
        {"near plane of a perspective", {PLACED, .near_plane = RST_PLANE_AT_EYE}},
        {"far plane of a perspective", {PLACED, .far_plane = -1}},
        {"infinite far",
         {PLACED, .projection = RST_PROJECTION_ORTHOGRAPHIC, .far_plane = INFINITY}},
        {"is empty", {PLACED, .window = {1, 1, 0, 1}}},
        {"too thin", {PLACED, .fov = 1e-320}},
        {"last row", {.view_matrix = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, -5, 1}}}}},
        {"no inverse", {PLACED, .projection_matrix = {{{1, 0, 0, 0}}}}},
        {"unknown", {PLACED, .stereo = (rst_stereo)99}},
        {"stereo cannot",
         {PLACED, .projection = RST_PROJECTION_PANORAMA, .stereo = RST_STEREO_LEFT}},
        {"up to 12 views", {.sheet_count = 13}},
        {"single named view", {.sheet_count = 1, .sheet = {RST_VIEW_SHEET}}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rst_camera_matrices matrices;
        rst_error error;
        assert_false(rst_camera_get_matrices(&cases[i].camera, NULL, 4, 3, &matrices, &error));
        assert_int_equal(error.status, RST_ERROR_ARGUMENT);
        if (!strstr(error.message, cases[i].words))
            fail_msg("\"%s\" does not say \"%s\"", error.message, cases[i].words);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_view_matrix_is_the_inverse_of_the_pose),
        cmocka_unit_test(a_pose_is_read_from_any_placement),
        cmocka_unit_test(an_orbit_runs_from_the_front_to_the_right),
        cmocka_unit_test(straight_down_continues_the_way_there),
        cmocka_unit_test(a_carried_camera_sees_a_carried_point_in_the_same_place),
        cmocka_unit_test(bad_cameras_are_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
