// Levels of detail draw far fewer triangles, and nearly the same picture.
#include "shapes.h"

static uint64_t draw_in_detail(canvas *c, float detail) {
    assert_true(rst_scene_build_levels(c->scene, NULL, NULL));
    c->params.detail = detail;
    canvas_render(c);
    return rst_renderer_stats(c->renderer)->triangles_drawn;
}

static canvas open_landscape(int threads) {
    canvas c = canvas_open(140, 70);
    sheet *hills = make_sheet(128, 0.01F);
    add_mesh(&c, &hills->params, NULL);
    free(hills);
    assert_true(rst_scene_build_levels(c.scene, rst_level_params(.threads = threads), NULL));
    c.camera =
        (rst_camera){.eye = {0.5, -0.5, 0.3}, .target = {0.5, 0.4, 0}, .up = {0, 0, 1}, .fov = 10};
    return c;
}

// The ground fills the view, and each step of the detail changes the level of some of it.
static void no_crack_opens_between_levels(void **state) {
    (void)state;
    canvas c = open_landscape(0);
    c.params.samples = 16;
    uint64_t all = draw_in_detail(&c, 0), fewest = all;
    for (int detail = 2; detail <= 64; detail += detail / 2) {
        c.params.detail = 0;
        rst_image *whole = draw_apart(&c);
        fewest = draw_in_detail(&c, (float)detail / 16);
        expect_picture(&c, whole);
    }
    assert_true(count_lit(&c) == c.width * c.height && 4 * fewest < all);
    canvas_close(&c);
}

static void threads_culling_and_regions_change_no_pixel(void **state) {
    (void)state;
    canvas c = open_landscape(1), other = open_landscape(3);
    c.params.shading = other.params.shading = RST_SHADING_NORMALS;
    draw_in_detail(&c, 2);
    other.params.detail = 2;
    other.params.no_culling = true;
    expect_picture(&c, draw_apart(&other));

    rst_render_params params = c.params;
    params.frame_width = c.width;
    params.frame_height = c.height;
    params.region_x = 57;
    params.region_y = 9;
    rst_image *region = rst_image_create(40, 30, NULL);
    assert_true(rst_render(c.renderer, c.scene, &c.camera, &params, region, NULL));
    for (int y = 0; y < 30; y++)
        assert_memory_equal(rst_image_row(region, y), rst_image_row(c.image, 9 + y) + 4 * 57, 160);
    rst_image_destroy(&region);
    canvas_close(&c);
    canvas_close(&other);
}

// A flat sheet of 128 pixels: the lower half is one part, and a stripe of colour crosses both.
static void borders_parts_and_colours_stay_in_place(void **state) {
    (void)state;
    canvas c = canvas_open(140, 140);
    sheet *flat = make_sheet(128, 0);
    for (int i = 0; i < 129 * 129; i++)
        memcpy(flat->colors[i], (uint8_t[]){255, i % 129 / 8 == 5 ? 255 : 0, 0, 255}, 4);
    flat->params.colors = (const uint8_t *)flat->colors;
    flat->params.runs = (rst_run[]){{.first = 128 * 128, .part = 1}};
    flat->params.run_count = 1;
    flat->params.part_names = (const char *[]){"lower", "upper"};
    flat->params.part_count = 2;
    rst_node_set_transform(add_mesh(&c, &flat->params, NULL), scaled_at(128, 4, 4, 0));
    assert_true(draw_in_detail(&c, 0.25F) < 128 * 128 / 4);
    assert_int_equal(count_lit(&c), 128 * 128);
    for (int y = 10; y < 130; y++)
        for (int x = 0; x < 128; x++)
            if (abs(x - 39) > 1 && abs(x - 47) > 1)
                assert_true((canvas_pixel(&c, x + 4, y)[1] > 128) == (x / 8 == 5));

    const char *name = "upper";
    assert_true(rst_scene_hide(c.scene, rst_hide_params(.hide = &name, .hide_count = 1), NULL));
    assert_true(draw_in_detail(&c, 0.25F) < 128 * 128 / 8);
    assert_int_equal(count_lit(&c), 128 * 64);
    free(flat);
    canvas_close(&c);
}

// The mean of the samples that are covered.
static double coverage_of(const canvas *c) {
    double sum = 0;
    for (int y = 0; y < c->height; y++)
        for (int x = 0; x < c->width; x++)
            sum += to_linear(canvas_pixel(c, x, y)[0] / 255.0);
    return sum / (c->width * c->height);
}

// Loose rectangles in a grid over 32 by 32 pixels, each jolted within its cell.
static void expect_same_cover(int columns, int rows, double across, double up, double least) {
    canvas c = canvas_open(32, 32);
    float(*corners)[3] = calloc((size_t)columns * (size_t)rows * 6, sizeof *corners);
    uint64_t seed = 3;
    for (int i = 0; i < columns * rows; i++) {
        int column = i % columns, row = i / columns;
        double x = column + random_between(&seed, 0, 1 - across);
        double y = row + random_between(&seed, 0, 1 - up);
        for (int k = 0; k < 6; k++) {
            corners[6 * i + k][0] = (float)((x + across * (0x1a >> k & 1)) * 32 / columns);
            corners[6 * i + k][1] = (float)((y + up * (0x34 >> k & 1)) * 32 / rows);
        }
    }
    add_triangles(&c, corners[0], (size_t)columns * (size_t)rows * 2, add_paint(&c, 1, 1, 1));
    c.params.samples = 16;
    uint64_t all = draw_in_detail(&c, 0);
    assert_true(2 * draw_in_detail(&c, 1) < all);
    assert_true(coverage_of(&c) > least * across * up && coverage_of(&c) < 1.2 * across * up);
    free(corners);
    canvas_close(&c);
}

static void leaves_pickets_and_bricks_do_not_vanish(void **state) {
    (void)state;
    expect_same_cover(100, 100, 0.5, 0.5, 0.8);
    expect_same_cover(200, 2, 0.4, 0.95, 0.7);
    expect_same_cover(100, 100, 0.97, 0.97, 0.75);
}

static void a_cloud_thins_out_without_holes(void **state) {
    (void)state;
    canvas c = canvas_open(24, 24);
    sheet *cloud = make_sheet(128, 0);
    cloud->params.triangle_count = 0;
    cloud->params.point_count = cloud->params.vertex_count;
    rst_node_set_transform(add_mesh(&c, &cloud->params, NULL), scaled_at(24, 0, 0, 0));
    draw_in_detail(&c, 4);
    assert_int_equal(count_lit(&c), 24 * 24);

    // Where only one point in many is left, few of those that a pick finds are the same as before.
    int others = 0;
    rst_render_params all = c.params, thinned;
    all.frame_width = all.frame_height = 24;
    thinned = all;
    all.detail = 0;
    for (int i = 2; i < 22; i++) {
        rst_hit before, after;
        assert_true(rst_pick(c.renderer, c.scene, &c.camera, &all, i, i, &before, NULL));
        assert_true(rst_pick(c.renderer, c.scene, &c.camera, &thinned, i, i, &after, NULL));
        others += before.index != after.index;
    }
    assert_true(others > 10);
    free(cloud);
    canvas_close(&c);
}

static bool stop_halfway(void *user, double done) {
    assert_true(done >= *(double *)user && done <= 1);
    *(double *)user = done;
    return done < 0.5;
}

static void building_can_be_cancelled_and_begun_again(void **state) {
    (void)state;
    canvas c = canvas_open(16, 16);
    sheet *hills = make_sheet(40, 0.01F);
    rst_node_set_transform(add_mesh(&c, &hills->params, NULL), scaled_at(16, 0, 0, 0));
    double done = 0;
    rst_error error;
    assert_false(rst_scene_build_levels(
        c.scene, rst_level_params(.progress = stop_halfway, .user = &done), &error));
    assert_int_equal(error.status, RST_ERROR_CANCELLED);
    assert_true(draw_in_detail(&c, 1) < 40);
    assert_true(count_lit(&c) > 200);
    free(hills);
    canvas_close(&c);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_crack_opens_between_levels),
        cmocka_unit_test(threads_culling_and_regions_change_no_pixel),
        cmocka_unit_test(borders_parts_and_colours_stay_in_place),
        cmocka_unit_test(leaves_pickets_and_bricks_do_not_vanish),
        cmocka_unit_test(a_cloud_thins_out_without_holes),
        cmocka_unit_test(building_can_be_cancelled_and_begun_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
