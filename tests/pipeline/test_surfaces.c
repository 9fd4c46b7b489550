// Faint layers, the rims of cut-outs, sides, decals, wrapping, and linear output.
#include "canvas.h"

#include "base/vector.h"

static void fifty_faint_panes_add_up(void **state) {
    (void)state;
    canvas c = canvas_open(8, 8);
    const rst_material *faint = add_material(&c, rst_material_params(.transparency = 0.996F));
    for (int i = 0; i < 50; i++)
        add_backdrop(&c, -1 - 0.01 * i, faint);
    c.params.background_color = (rst_color){1, 1, 1};
    for (c.params.samples = 1; c.params.samples <= 4; c.params.samples *= 4) {
        canvas_render(&c);
        assert_int_equal(canvas_pixel(&c, 3, 3)[0], lround(255 * to_srgb(pow(0.996, 50))));
    }
    canvas_close(&c);
}

static void linear_output_keeps_what_is_brighter_than_white(void **state) {
    (void)state;
    canvas c = canvas_open(8, 8);
    float linear[8][8][4];
    add_quad(&c, vec3(0, 0, -2), vec3(3.5, 0, 0), vec3(0, 8, 0), add_paint(&c, 1, 1, 1));
    add_quad(&c, vec3(0, 0, -1), vec3(8, 0, 0), vec3(0, 4, 0),
             add_material(&c, rst_material_params(.transparency = 0.25F)));
    c.params.look = rst_look_params(.exposure = 3);
    c.params.samples = 4;
    c.params.outputs.linear = linear[0][0];
    canvas_render(&c);
    assert_float_equal(linear[1][1][0], 8, 1e-3);
    assert_float_equal(linear[1][3][0], 4, 1e-3); // half of the pixel
    assert_float_equal(linear[6][1][0], 2, 1e-3); // a quarter comes through the pane
    assert_float_equal(linear[1][6][0], 0, 0);
    assert_float_equal(linear[1][6][3], 1, 0);
    canvas_close(&c);
}

// Opacity runs from 1 to 0 between two texels, so the rim lies halfway across the quad.
static void multisampling_smooths_the_rim_of_a_cut_out(void **state) {
    (void)state;
    for (int quarters = 1; quarters < 4; quarters++) {
        canvas c = canvas_open(24, 4);
        uint8_t texels[] = {255, 255, 255, 255, 255, 255, 255, 0};
        rst_map map = {add_texture(&c, 2, 1, texels, false), .clamp = true};
        add_quad(&c, vec3(quarters / 4.0, 0, -1), vec3(20, 0, 0), vec3(0, 4, 0),
                 add_material(&c, rst_material_params(.diffuse = {1, 1, 1}, .diffuse_map = map)));
        c.params.samples = 16;
        c.params.filter = RST_FILTER_BILINEAR;
        c.params.background = RST_BACKGROUND_TRANSPARENT;
        canvas_render(&c);
        assert_int_equal(canvas_pixel(&c, 9, 2)[3], 255);
        assert_true(fabs(canvas_pixel(&c, 10, 2)[3] / 255.0 - quarters / 4.0) < 0.15);
        assert_int_equal(canvas_pixel(&c, 11, 2)[3], 0);
        canvas_close(&c);
    }
}

static void a_one_sided_material_has_no_back_unless_forced(void **state) {
    (void)state;
    canvas c = canvas_open(8, 4);
    const rst_material *white =
        add_material(&c, rst_material_params(.diffuse = {1, 1, 1}, .one_sided = true));
    add_quad(&c, vec3(0, 0, -1), vec3(4, 0, 0), vec3(0, 4, 0), white);
    add_quad(&c, vec3(4, 0, -1), vec3(0, 4, 0), vec3(4, 0, 0), white);
    canvas_render(&c);
    assert_true(canvas_pixel(&c, 1, 1)[0] == 255 && canvas_pixel(&c, 6, 1)[0] == 0);
    c.params.force_cull = true;
    canvas_render(&c);
    assert_int_equal(canvas_pixel(&c, 6, 1)[0], 255);
    canvas_close(&c);
}

// The decal comes first and is a little below its face, so only its layer can make it show.
static int decal_pixels(uint8_t layer, float height, rst_vec3 eye) {
    canvas c = canvas_open(64, 64);
    const float corners[] = {-1, height, -1, 0, height, 1, 1, height, -1};
    add_mesh(&c,
             rst_mesh_params(.vertex_count = 3, .positions = corners, .triangle_count = 1,
                             .runs = &(rst_run){.layer = layer}, .run_count = 1),
             add_paint(&c, 1, 0, 0));
    add_quad(&c, vec3(-9, 0, 9), vec3(18, 0, 0), vec3(0, 0, -18), add_paint(&c, 0, 0, 1));
    c.camera = (rst_camera){.eye = eye, .fov = 40};
    canvas_render(&c);
    int red = 0;
    for (int i = 0; i < 64 * 64; i++)
        red += canvas_pixel(&c, i % 64, i / 64)[0] > 0;
    canvas_close(&c);
    return red;
}

static void a_layer_lifts_a_decal_over_its_face_and_no_farther(void **state) {
    (void)state;
    for (int i = 1; i < 4; i++) {
        rst_vec3 eye = vec3(i - 2, i * i * 0.5, 4);
        int whole = decal_pixels(0, 1e-3F, eye);
        assert_true(whole > 30 && abs(decal_pixels(1, -1e-5F, eye) - whole) <= 3);
        assert_int_equal(decal_pixels(1, -0.1F, eye), 0);
    }
}

// u runs from 0 to 3 over a texture that is black and then white.
static void each_axis_wraps_in_its_own_way(void **state) {
    (void)state;
    static const char *const patterns[] = {
        [RST_WRAP_REPEAT] = ".#.#.#", [RST_WRAP_CLAMP] = ".#####", [RST_WRAP_MIRROR] = ".##..#"};
    for (int how = RST_WRAP_REPEAT; how <= RST_WRAP_MIRROR; how++)
        for (int sheared = 0; sheared < 2; sheared++) {
            canvas c = canvas_open(6, 6);
            uint8_t texels[] = {0, 0, 0, 255, 255, 255, 255, 255};
            rst_map map = {add_texture(&c, 2, 1, texels, false), .wrap = {(uint8_t)how},
                           .filter = RST_FILTER_NEAREST};
            (sheared ? map.shear : map.scale)[0] = 3;
            add_quad(
                &c, vec3(0, 0, -1), vec3(6, 0, 0), vec3(0, 6, 0),
                add_material(&c, rst_material_params(.diffuse = {1, 1, 1}, .diffuse_map = map)));
            canvas_render(&c);
            for (int i = 0; i < 6; i++)
                assert_int_equal(canvas_pixel(&c, sheared ? 0 : i, sheared ? 5 - i : 0)[0],
                                 patterns[how][i] == '#' ? 255 : 0);
            canvas_close(&c);
        }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fifty_faint_panes_add_up),
        cmocka_unit_test(linear_output_keeps_what_is_brighter_than_white),
        cmocka_unit_test(multisampling_smooths_the_rim_of_a_cut_out),
        cmocka_unit_test(a_one_sided_material_has_no_back_unless_forced),
        cmocka_unit_test(a_layer_lifts_a_decal_over_its_face_and_no_farther),
        cmocka_unit_test(each_axis_wraps_in_its_own_way),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
