// Penumbras, glass, lamps and wide scenes, against where geometry says that their shadows fall.
#include "canvas.h"

#include "base/vector.h"

static const rst_ambient DARK = {0};

// A white floor at z = 0 in the first camera's view, which sees nothing above z = 1.
static canvas open_floor(int size, const rst_light *light) {
    canvas c = canvas_open(size, size);
    add_backdrop(&c, 0, add_paint(&c, 1, 1, 1));
    c.camera.eye.z = 1;
    c.camera.target.z = 0;
    c.camera.near_plane = 0.5;
    c.camera.far_plane = 2;
    c.params.shading = RST_SHADING_PHONG;
    c.params.lights = light;
    c.params.light_count = 1;
    c.params.ambient = &DARK;
    c.params.shadows = true;
    c.params.shadow_size = 1024;
    return c;
}

static double light_at(const canvas *c, int x, int y) {
    return to_linear(canvas_pixel(c, x, y)[0] / 255.0);
}

static const rst_light OVERHEAD = {.color = {1, 1, 1}, .intensity = 1, .direction = {0, 0, -1}};

// The pixels between a tenth and nine tenths of the light, under the edge of a roof.
static int penumbra_under(double height, double sun_angle) {
    canvas c = open_floor(120, &OVERHEAD);
    add_quad(&c, vec3(0, 0, height), vec3(60, 0, 0), vec3(0, 120, 0), NULL);
    c.params.sun_angle = sun_angle;
    canvas_render(&c);
    assert_true(light_at(&c, 30, 60) < 0.01 && light_at(&c, 100, 60) > 0.99);
    assert_true(fabs(light_at(&c, 59, 60) + light_at(&c, 60, 60) - 1) < 0.25);
    int width = 0;
    for (int x = 30; x < 100; x++)
        width += light_at(&c, x, 60) > 0.1 && light_at(&c, x, 60) < 0.9;
    canvas_close(&c);
    return width;
}

// A disc's light goes from a tenth to nine tenths over 0.69 of its width.
static void a_penumbra_is_as_wide_as_the_sun_seen_past_its_caster(void **state) {
    (void)state;
    assert_int_equal(penumbra_under(80, 0), 0);
    assert_true(penumbra_under(3, 10) <= 1);
    for (int height = 40; height <= 80; height += 40) {
        double right = 0.69 * 2 * height * tan(5 * M_PI / 180);
        assert_float_equal(penumbra_under(height, 10), right, 0.35 * right);
    }
}

static void glass_lets_through_what_its_opacity_leaves(void **state) {
    (void)state;
    canvas c = open_floor(60, &OVERHEAD);
    add_quad(&c, vec3(10, 10, 9), vec3(40, 0, 0), vec3(0, 40, 0),
             add_material(&c, rst_material_params(.transparency = 0.7F)));
    canvas_render(&c);
    expect_linear(&c, 30, 30, vec3(0.7, 0.7, 0.7), 1.5);
    expect_linear(&c, 4, 30, vec3(1, 1, 1), 0.5);
    canvas_close(&c);
}

// A square halfway up throws a shadow of twice its size, across three faces of the lamp's cube.
static void check_lamp(rst_light_kind kind, rst_shading shading) {
    rst_light lamp = {
        kind, {1, 1, 1}, 1, {0, 0, -1}, {50, 50, 20}, .inner_angle = 80, .outer_angle = 85};
    canvas c = open_floor(100, &lamp);
    add_quad(&c, vec3(55, 45, 10), vec3(15, 0, 0), vec3(0, 20, 0), NULL);
    c.params.shading = shading;
    canvas_render(&c);
    assert_true(light_at(&c, 75, 40) > 0.2);
    lamp.casts_shadows = true;
    canvas_render(&c);
    for (int y = 0; y < 100; y++)
        for (int x = 0; x < 100; x++) {
            double inside = fmin(15 - fabs(x + 0.5 - 75), 20 - fabs(99.5 - y - 60));
            if (fabs(inside) > 3)
                assert_true(inside > 0 ? light_at(&c, x, y) == 0 : light_at(&c, x, y) > 0.15);
        }
    canvas_close(&c);
}

static void lamps_cast_shadows_on_request(void **state) {
    (void)state;
    check_lamp(RST_LIGHT_POINT, RST_SHADING_PHONG);
    check_lamp(RST_LIGHT_SPOT, RST_SHADING_PBR);
}

// One map over these tiles would have texels of two units, as wide as a tile.
static void shadows_stay_sharp_near_the_eye_in_a_wide_scene(void **state) {
    (void)state;
    canvas c = open_floor(80, &OVERHEAD);
    for (int i = 0; i < 400; i++) {
        int column = i % 20 - 10, row = i / 20 - 10;
        add_quad(&c, vec3(40 + 100 * column, 39 + 100 * row, 3), vec3(2, 0, 0), vec3(0, 2, 0),
                 NULL);
    }
    c.camera = (rst_camera){.eye = {40, 40, 2}, .target = {40, 40, 0}, .fov = 90};
    canvas_render(&c);
    assert_true(light_at(&c, 44, 40) < 0.02);
    assert_true(light_at(&c, 35, 40) > 0.98);
    canvas_close(&c);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_penumbra_is_as_wide_as_the_sun_seen_past_its_caster),
        cmocka_unit_test(glass_lets_through_what_its_opacity_leaves),
        cmocka_unit_test(lamps_cast_shadows_on_request),
        cmocka_unit_test(shadows_stay_sharp_near_the_eye_in_a_wide_scene),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
