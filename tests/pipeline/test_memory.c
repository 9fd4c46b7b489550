// The pipeline's use of memory. The linker sends the library's allocations through this file.
#include "random_scene.h"

#include "../failing_allocations.h"

// With shadows, transparency, cut-outs, samples and a draw.
static canvas open_busy_canvas(dice *d) {
    canvas c = canvas_open(200, 140);
    roll_scene(&c, d);
    roll_view(&c, d);
    c.camera = (rst_camera){.eye = {3, 4, 5}};
    c.params.shading = RST_SHADING_PHONG;
    c.params.maps = RST_MAPS_ALL;
    c.params.samples = 4;
    c.params.shadows = true;
    c.params.light_count = 3;
    c.params.draw_count = 1;
    return c;
}

static void a_steady_frame_allocates_nothing(void **state) {
    (void)state;
    dice d = {.seed = 11};
    canvas c = open_busy_canvas(&d);
    allocations = 0;
    assert_true(rst_render(c.renderer, c.scene, &c.camera, &c.params, c.image, NULL));
    assert_true(allocations > 0);
    allocations = 0;
    for (int frame = 0; frame < 5; frame++)
        assert_true(rst_render(c.renderer, c.scene, &c.camera, &c.params, c.image, NULL));
    assert_int_equal(allocations, 0);
    canvas_close(&c);
}

static void each_failed_allocation_is_reported_and_the_renderer_recovers(void **state) {
    (void)state;
    dice d = {.seed = 11};
    canvas c = open_busy_canvas(&d);
    rst_image *image = rst_image_create(c.width, c.height, NULL);
    canvas_render(&c);
    bool drawn = false;
    for (long victim = 0; !drawn; victim++) {
        rst_error error;
        allocations = 0;
        failing = victim;
        rst_renderer *renderer = rst_renderer_create(rst_renderer_params(.threads = 1), &error);
        drawn = renderer && rst_render(renderer, c.scene, &c.camera, &c.params, image, &error);
        failing = -1;
        assert_int_equal(drawn, allocations <= victim);
        assert_true(drawn || error.status == RST_ERROR_MEMORY);
        if (renderer) {
            assert_true(rst_render(renderer, c.scene, &c.camera, &c.params, image, NULL));
            assert_int_equal(count_different_pixels(image, c.image), 0);
        }
        rst_renderer_destroy(&renderer);
    }
    rst_image_destroy(&image);
    canvas_close(&c);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_steady_frame_allocates_nothing),
        cmocka_unit_test(each_failed_allocation_is_reported_and_the_renderer_recovers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
