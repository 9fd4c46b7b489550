// Moving frames. They are held against the same view drawn at full size with many samples.
#include "fixtures.h"

#include "viewer/picture/picture.h"

enum { WIDTH = 158, HEIGHT = 90, SLATS = 24, FRAMES = 12 };

static const rst_render_params fine = {.samples = 16};

// A fence in two rows, so that the near one moves against the far one.
static int make_fence(void **state) {
    rst_box boxes[SLATS];
    for (int i = 0; i < SLATS; i++) {
        double x = (i - SLATS / 2.0) * 0.4, z = -3.0 * (i % 2);
        boxes[i] = (rst_box){{x, -1, z}, {x + 0.15, 0.5 + i % 3 * 0.4, z + 0.1}};
    }
    *state = scene_of_boxes(boxes, SLATS);
    return 0;
}

static rst_camera camera_at(int frame, rst_projection projection) {
    return (rst_camera){.eye = {0.04 * frame, 1, 6 - 0.02 * frame},
                        .target = {0.01 * frame, 0, 0},
                        .roll = 20,
                        .projection = projection};
}

// The root mean square difference in green.
static double error_of(const picture *drawn, subject shown) {
    rst_image *image = rst_image_create(shown.width, shown.height, NULL);
    assert_true(rst_render(drawn->renderer, shown.scene, shown.camera, &fine, image, NULL));
    double sum = 0;
    for (int y = 0; y < shown.height; y++)
        for (int x = 0; x < shown.width; x++)
            sum += pow((double)(canvas_row(&drawn->frame, y)[x] >> 8 & 0xff) -
                           rst_image_row(image, y)[4 * x + 1],
                       2);
    rst_image_destroy(&image);
    return sqrt(sum / shown.width / shown.height);
}

// The pacer is held on one level, so that nothing depends on speed.
static void draft_at(picture *drawn, subject shown, int level) {
    drawn->pace = (pacer){.level = level};
    assert_true(picture_draft(drawn, shown, 1.0 / 60, NULL));
}

static void with_picture(const rst_scene *scene, void (*check)(picture *, const rst_scene *)) {
    rst_renderer *renderer = rst_renderer_create(rst_renderer_params(.threads = 2), NULL);
    picture drawn;
    assert_true(picture_create(&drawn, renderer, NULL));
    check(&drawn, scene);
    picture_destroy(&drawn);
    rst_renderer_destroy(&renderer);
}

static void check_gathering(picture *drawn, const rst_scene *scene) {
    double gathered = 0, alone = 0;
    for (int parallel = 0; parallel < 2; parallel++)
        for (int level = 0; level <= 4; level += 2) {
            rst_camera camera;
            subject shown = {scene, &camera, &fine, .width = WIDTH, .height = HEIGHT};
            picture_forget(drawn);
            for (int frame = 0; frame < FRAMES; frame++) {
                camera = camera_at(frame, parallel);
                draft_at(drawn, shown, level);
            }
            gathered += error_of(drawn, shown);
            picture_forget(drawn);
            draft_at(drawn, shown, level);
            alone += error_of(drawn, shown);
        }
    assert_true(gathered < 0.95 * alone);
}

static void test_gathered_drafts_are_truer_than_one_alone(void **state) {
    with_picture(*state, check_gathering);
}

static void check_refining(picture *drawn, const rst_scene *scene) {
    const int sizes[][2] = {{1, 1}, {3, 2}, {2, 131}, {261, 5}, {WIDTH, HEIGHT}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        rst_camera camera;
        subject shown = {scene, &camera, &fine, sizes[i][0], sizes[i][1], .wants_parts = true};
        for (int level = 0; level <= 6; level++) {
            camera = camera_at(40 * (level % 3), RST_PROJECTION_PERSPECTIVE);
            draft_at(drawn, shown, level);
        }
        while (!picture_is_refined(drawn))
            assert_true(picture_refine(drawn, shown, NULL));
        assert_near(error_of(drawn, shown), 0, 0);
    }
}

static void test_refining_leaves_nothing_of_the_drafts_at_any_size(void **state) {
    with_picture(*state, check_refining);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_gathered_drafts_are_truer_than_one_alone),
        cmocka_unit_test(test_refining_leaves_nothing_of_the_drafts_at_any_size),
    };
    return cmocka_run_group_tests(tests, make_fence, destroy_scene);
}
