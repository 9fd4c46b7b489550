// Framing shows all of a scene and fills the picture, and fitted planes cut nothing.
#include "support.h"

static const rst_box shapes[] = {
    {{-1, -1, -1}, {1, 1, 1}},
    {{0, 0, 0}, {40, 1, 2}},
    {{0, 0, 0}, {1, 40, 2}},
    {{0, 0, 0}, {2, 1, 40}},
    {{-8, 0, -4}, {8, 0, 4}},
    {{0, 0, 0}, {0x1p-14, 0x1p-15, 0x1p-14}},
    {{512000, 4123000, 300}, {512004, 4123002, 303}},
};

static const struct { int width, height; } sizes[] = {{640, 360}, {300, 900}, {1000, 200}, {1, 1}};

// In normalised device coordinates. No corner may be clipped.
static rst_box picture_of_box(const rst_camera *camera, const rst_scene *scene, rst_box box,
                              int width, int height) {
    rst_box seen = box_empty();
    for (int corner = 0; corner < 8; corner++) {
        rst_trace trace = trace_of(camera, scene, width, height, box_corner(box, corner));
        assert_int_equal(trace.clipped_by, 0);
        seen = box_grow(seen, trace.ndc);
    }
    return seen;
}

// The share of the picture's width or height, whichever is more, that a box spans.
static double share_filled(const rst_camera *camera, const rst_scene *scene, rst_box box, int width,
                           int height) {
    rst_box seen = picture_of_box(camera, scene, box, width, height);
    return fmax(seen.max.x - seen.min.x, seen.max.y - seen.min.y) / 2;
}

static void every_view_fills_every_picture(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        rst_scene *scene = box_scene(shapes[i]);
        for (rst_view view = RST_VIEW_DEFAULT; view < RST_VIEW_SHEET; view++) {
            rst_camera any_size = rst_camera_framing(scene, view);
            for (size_t k = 0; k < COUNT_OF(sizes); k++) {
                int width = sizes[k].width, height = sizes[k].height;
                rst_camera camera = {0};
                rst_camera_frame(
                    &camera, scene,
                    rst_framing_params(.view = view, .width = width, .height = height));
                // In perspective, keeping clear of a long model's near end costs a little.
                assert_near(share_filled(&camera, scene, shapes[i], width, height), 0.9,
                            camera.height > 0 ? 1e-6 : 0.12);
                assert_near(share_filled(&any_size, scene, shapes[i], width, height), 0.9, 0.002);
            }
        }
        rst_scene_destroy(&scene);
    }
}

static void a_framed_scene_is_in_the_middle(void **state) {
    (void)state;
    rst_scene *scene = box_scene(shapes[4]);
    for (rst_view view = RST_VIEW_DEFAULT; view < RST_VIEW_SHEET; view++) {
        rst_camera camera = {0};
        rst_camera_frame(&camera, scene,
                         rst_framing_params(.view = view, .width = 60, .height = 80));
        rst_vec3 middle = box_center(picture_of_box(&camera, scene, shapes[4], 60, 80));
        assert_near(hypot(middle.x, middle.y), 0, 1e-3);
    }
    rst_scene_destroy(&scene);
}

static void framing_follows_the_model_and_not_its_box(void **state) {
    (void)state;
    // The three lie along the isometric line of sight, so their picture is that of one.
    rst_scene *scene = box_scene(shapes[0]);
    add_box(scene, (rst_box){{9, 9, 9}, {11, 11, 11}}, (rst_color){1, 0, 0});
    add_box(scene, (rst_box){{-9, -9, -9}, {-8, -8, -8}}, (rst_color){1, 0, 0});
    rst_camera camera = rst_camera_framing(scene, RST_VIEW_ISOMETRIC);
    assert_close(share_filled(&camera, scene, shapes[0], 100, 100), 0.9);
    rst_scene_destroy(&scene);
}

static void a_kept_target_stays_in_the_middle(void **state) {
    (void)state;
    rst_scene *scene = box_scene(shapes[0]);
    for (rst_view view = RST_VIEW_DEFAULT; view < RST_VIEW_SHEET; view++) {
        rst_camera camera = {.target = {1, 2, 0}};
        rst_camera_frame(
            &camera, scene,
            rst_framing_params(.view = view, .keep_target = true, .width = 80, .height = 60));
        assert_true(share_filled(&camera, scene, shapes[0], 80, 60) > 0.25);
        rst_vec3 ndc = trace_of(&camera, scene, 80, 60, vec3(1, 2, 0)).ndc;
        assert_close(hypot(ndc.x, ndc.y), 0);
    }
    rst_scene_destroy(&scene);
}

static void a_turntable_has_room_all_the_way_round(void **state) {
    (void)state;
    static const rst_view views[] = {RST_VIEW_DEFAULT, RST_VIEW_FRONT, RST_VIEW_TOP,
                                     RST_VIEW_TWO_POINT};
    rst_scene *scene = box_scene(shapes[3]);
    for (size_t i = 0; i < COUNT_OF(views); i++) {
        rst_camera camera = {0};
        rst_camera_frame(
            &camera, scene,
            rst_framing_params(.view = views[i], .turntable = true, .width = 80, .height = 60));
        double most = 0;
        for (int degrees = 0; degrees < 360; degrees++) {
            rst_camera turned = rst_camera_turn(&camera, degrees);
            most = fmax(most, share_filled(&turned, scene, shapes[3], 80, 60));
        }
        assert_true(most > 0.65);
    }
    rst_scene_destroy(&scene);
}

static void scenes_with_no_size_still_get_a_camera(void **state) {
    (void)state;
    rst_scene *empty = rst_scene_create(NULL), *speck = box_scene((rst_box){{7, 7, 7}, {7, 7, 7}});
    for (rst_view view = RST_VIEW_DEFAULT; view <= RST_VIEW_SHEET; view++) {
        rst_camera camera = rst_camera_framing(empty, view);
        assert_int_equal(trace_of(&camera, empty, 8, 8, vec3(0, 0, 0)).clipped_by, 0);
        camera = rst_camera_framing(speck, view);
        assert_int_equal(trace_of(&camera, speck, 8, 8, vec3(7, 7, 7)).clipped_by, 0);
    }
    rst_scene_destroy(&empty);
    rst_scene_destroy(&speck);
}

static void a_sheet_has_one_scale_and_lines_up(void **state) {
    (void)state;
    enum { TOP, ISOMETRIC, FRONT, RIGHT };
    rst_box box = {{0, 0, 0}, {5, 2, 3}};
    rst_scene *scene = box_scene(box);
    rst_camera camera = rst_camera_framing(scene, RST_VIEW_SHEET);
    rst_trace low[4], high[4], above;
    for (int i = 0; i < 4; i++) {
        assert_true(rst_camera_trace(&camera, scene, 801, 603, i, box.min, &low[i], NULL));
        assert_true(rst_camera_trace(&camera, scene, 801, 603, i, box.max, &high[i], NULL));
        assert_int_equal(low[i].clipped_by | high[i].clipped_by, 0);
    }
    double scale = (high[FRONT].window.x - low[FRONT].window.x) / 5;
    assert_close(high[TOP].window.y - low[TOP].window.y, 3 * scale);
    assert_close(low[RIGHT].window.x - high[RIGHT].window.x, 3 * scale);
    assert_true(rst_camera_trace(&camera, scene, 801, 603, ISOMETRIC, vec3(0, 1, 0), &above, NULL));
    assert_close(low[ISOMETRIC].window.y - above.window.y, sqrt(2.0 / 3) * scale);
    assert_close(high[TOP].window.x, high[FRONT].window.x);
    assert_close(high[RIGHT].window.y, high[FRONT].window.y);
    rst_scene_destroy(&scene);
}

static void fitted_planes_cut_nothing_from_inside(void **state) {
    (void)state;
    rst_scene *scene = box_scene((rst_box){{-1000, -10, -1000}, {1000, 500, 1000}});
    rst_camera camera = {.eye = {0, 2, 900}, .target = {0, 2, 0}};
    assert_int_equal(trace_of(&camera, scene, 8, 8, vec3(0, 2, 899.97)).clipped_by, 0);
    assert_int_equal(trace_of(&camera, scene, 8, 8, vec3(0, 2, -1000)).clipped_by, 0);
    camera.target.z = 899.999;
    assert_int_equal(trace_of(&camera, scene, 8, 8, camera.target).clipped_by, 0);
    camera.projection = RST_PROJECTION_ORTHOGRAPHIC;
    assert_int_equal(trace_of(&camera, scene, 8, 8, vec3(0, 2, 1000)).clipped_by, 0);
    camera.projection = RST_PROJECTION_PANORAMA;
    assert_int_equal(trace_of(&camera, scene, 8, 8, vec3(1000, 500, 1000)).clipped_by, 0);
    rst_scene_destroy(&scene);
}

static void one_given_plane_may_pass_the_whole_scene(void **state) {
    (void)state;
    rst_scene *scene = box_scene(shapes[0]);
    for (int parallel = 0; parallel < 2; parallel++) {
        rst_camera beyond = {
            .eye = {0, 0, 5}, .projection = (rst_projection)parallel, .near_plane = 50};
        rst_camera before = {
            .eye = {0, 0, 5}, .projection = (rst_projection)parallel, .far_plane = 1};
        assert_int_equal(trace_of(&beyond, scene, 8, 8, vec3(0, 0, 0)).clipped_by, RST_CLIP_NEAR);
        assert_int_equal(trace_of(&before, scene, 8, 8, vec3(0, 0, 0)).clipped_by, RST_CLIP_FAR);
    }
    rst_scene_destroy(&scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_view_fills_every_picture),
        cmocka_unit_test(a_framed_scene_is_in_the_middle),
        cmocka_unit_test(framing_follows_the_model_and_not_its_box),
        cmocka_unit_test(a_kept_target_stays_in_the_middle),
        cmocka_unit_test(a_turntable_has_room_all_the_way_round),
        cmocka_unit_test(scenes_with_no_size_still_get_a_camera),
        cmocka_unit_test(a_sheet_has_one_scale_and_lines_up),
        cmocka_unit_test(fitted_planes_cut_nothing_from_inside),
        cmocka_unit_test(one_given_plane_may_pass_the_whole_scene),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
