// A frame depends on its scene and params alone. Random scenes put that to the test, and the same
// scenes with hostile numbers must neither crash nor hang. RASTRUM_ROUNDS sets how many are tried.
#include "random_scene.h"

#include <pthread.h>

enum { WIDTH = 171, HEIGHT = 139 };

static unsigned rounds(void) {
    const char *given = getenv("RASTRUM_ROUNDS");
    return given ? (unsigned)strtoul(given, NULL, 10) : 24;
}

static void expect_same_region(const canvas *c, rst_renderer *renderer, rst_render_params params,
                               rst_rect region, const char *change, uint64_t seed) {
    params.frame_width = WIDTH;
    params.frame_height = HEIGHT;
    params.region_x = region.x;
    params.region_y = region.y;
    rst_image *part = rst_image_create(region.width, region.height, NULL);
    rst_image *crop =
        rst_image_wrap(rst_image_row(c->image, region.y) + (ptrdiff_t)4 * region.x, region.width,
                       region.height, (size_t)4 * WIDTH, RST_PIXELS_RGBA, NULL);
    assert_true(rst_render(renderer, c->scene, &c->camera, &params, part, NULL));
    int different = count_different_pixels(part, crop);
    if (different)
        fail_msg("seed %d: %s changes %d pixels", (int)seed, change, different);
    rst_image_destroy(&part);
    rst_image_destroy(&crop);
}

static void threads_regions_culling_spans_and_earlier_frames_change_no_pixel(void **state) {
    (void)state;
    rst_renderer *seasoned = rst_renderer_create(rst_renderer_params(.threads = 5), NULL);
    for (uint64_t seed = 0; seed < rounds(); seed++) {
        dice d = {.seed = seed};
        canvas c = canvas_open(WIDTH, HEIGHT);
        roll_scene(&c, &d);
        roll_view(&c, &d);
        canvas_render(&c);
        rst_rect whole = {0, 0, WIDTH, HEIGHT};
        rst_render_params unculled = c.params;
        unculled.no_culling = true;
        rst_render_params spans = c.params;
        spans.rasterizer = RST_RASTERIZER_SPANS;
        expect_same_region(&c, seasoned, spans, whole, "the scanline rasterizer alone", seed);
        expect_same_region(&c, seasoned, c.params, whole, "another renderer", seed);
        expect_same_region(&c, seasoned, unculled, whole, "culling", seed);
        expect_same_region(&c, seasoned, c.params, (rst_rect){37, 5, 133, 131}, "a region", seed);
        canvas_close(&c);
    }
    rst_renderer_destroy(&seasoned);
}

// One thread gets high tiles here, and five get low ones. The triangles are large and cross
// each other, so that the z-buffer keeps, replaces and splits whole blocks.
static void tile_height_and_whole_blocks_change_no_pixel(void **state) {
    (void)state;
    enum { WIDE = 1536, HIGH = 520, TRIANGLES = 500 };
    canvas c = canvas_open(WIDE, HIGH);
    uint64_t seed = 1;
    for (int i = 0; i < TRIANGLES; i++) {
        float corners[3][3];
        double depth = random_between(&seed, 0, 4);
        for (int k = 0; k < 3; k++) {
            corners[k][0] = (float)random_between(&seed, -WIDE / 2.0, 1.5 * WIDE);
            corners[k][1] = (float)random_between(&seed, -HIGH, 2 * HIGH);
            corners[k][2] = (float)(depth + random_between(&seed, 0, 1));
        }
        add_triangles(&c, corners[0], 1, NULL);
    }
    c.params.shading = RST_SHADING_PARTS;
    rst_image *culled = rst_image_create(WIDE, HIGH, NULL);
    rst_render_params unculled = c.params;
    unculled.no_culling = true;
    assert_true(rst_render(c.renderer, c.scene, &c.camera, &unculled, c.image, NULL));
    for (int threads = 1; threads <= 5; threads += 4) {
        rst_renderer *renderer = rst_renderer_create(rst_renderer_params(.threads = threads), NULL);
        assert_true(rst_render(renderer, c.scene, &c.camera, &c.params, culled, NULL));
        assert_int_equal(count_different_pixels(culled, c.image), 0);
        rst_renderer_destroy(&renderer);
    }
    rst_image_destroy(&culled);
    canvas_close(&c);
}

static void hostile_numbers_are_refused_or_drawn_alike_by_all(void **state) {
    (void)state;
    unsigned drawn = 0;
    for (uint64_t seed = 0; seed < 2 * (uint64_t)rounds(); seed++) {
        dice d = {.seed = seed + 1000000, .hostility = seed % 2 ? 0.01 : 0.06};
        canvas c = canvas_open(WIDTH / 3, HEIGHT / 3);
        roll_scene(&c, &d);
        roll_view(&c, &d);
        rst_error error = {0};
        if (rst_render(c.renderer, c.scene, &c.camera, &c.params, c.image, &error)) {
            canvas_render(&c);
            drawn++;
        } else {
            assert_int_equal(error.status, RST_ERROR_ARGUMENT);
        }
        canvas_close(&c);
    }
    assert_true(drawn >= rounds() / 2);
}

static void *render_alone(void *argument) {
    const canvas *c = argument;
    return rst_render(c->renderer, c->scene, &c->camera, &c->params, c->image, NULL) ? argument
                                                                                     : NULL;
}

static void two_renderers_share_a_scene_at_once(void **state) {
    (void)state;
    dice d = {.seed = 3};
    canvas first = canvas_open(WIDTH, HEIGHT), second = canvas_open(WIDTH, HEIGHT);
    roll_scene(&first, &d);
    roll_view(&first, &d);
    canvas twin = first;
    twin.renderer = second.renderer;
    twin.image = second.image;
    pthread_t thread;
    void *result = NULL;
    assert_int_equal(pthread_create(&thread, NULL, render_alone, &twin), 0);
    assert_non_null(render_alone(&first));
    pthread_join(thread, &result);
    assert_non_null(result);
    assert_int_equal(count_different_pixels(first.image, second.image), 0);
    canvas_close(&first);
    canvas_close(&second);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_regions_culling_spans_and_earlier_frames_change_no_pixel),
        cmocka_unit_test(tile_height_and_whole_blocks_change_no_pixel),
        cmocka_unit_test(hostile_numbers_are_refused_or_drawn_alike_by_all),
        cmocka_unit_test(two_renderers_share_a_scene_at_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
