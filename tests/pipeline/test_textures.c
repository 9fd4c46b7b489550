// Texture mapping: filters, mipmaps, perspective correction and cut-outs.
#include "canvas.h"

static const rst_material *add_mapped(canvas *c, rst_map map) {
    return add_material(c, rst_material_params(.diffuse = {1, 1, 1}, .diffuse_map = map));
}

static void every_byte_survives_every_filter_at_one_texel_a_pixel(void **state) {
    (void)state;
    enum { WIDTH = 37, HEIGHT = 21 };
    canvas c = canvas_open(WIDTH, HEIGHT);
    uint8_t texels[4 * WIDTH * HEIGHT];
    for (size_t i = 0; i < sizeof texels; i++)
        texels[i] = i % 4 == 3 ? 255 : (uint8_t)(i / 4 + i % 4 * 85);
    add_backdrop(
        &c, 0, add_mapped(&c, (rst_map){.texture = add_texture(&c, WIDTH, HEIGHT, texels, false)}));
    for (c.params.filter = 0; c.params.filter <= RST_FILTER_ANISOTROPIC; c.params.filter++) {
        canvas_render(&c);
        // Rounding may put a centre 1/256 texel off, which shows beside an unlike neighbour.
        int tolerance = c.params.filter == RST_FILTER_NEAREST ? 0 : 1;
        for (int i = 0; i < 4 * WIDTH * HEIGHT; i++)
            assert_true(abs(canvas_pixel(&c, i / 4 % WIDTH, i / 4 / WIDTH)[i % 4] - texels[i]) <=
                        tolerance);
    }
    canvas_close(&c);
}

static void bilinear_filtering_repeats_or_clamps(void **state) {
    (void)state;
    for (int clamp = 0; clamp < 2; clamp++) {
        canvas c = canvas_open(40, 4);
        uint8_t texels[] = {0, 0, 0, 255, 200, 0, 0, 255};
        add_backdrop(&c, 0,
                     add_mapped(&c, (rst_map){.texture = add_texture(&c, 2, 1, texels, true),
                                              .clamp = clamp}));
        canvas_render(&c);
        for (int x = 0; x < 40; x++) {
            double along = (x + 0.5 - 10) / 20; // from the first texel's centre to the second's
            double share = clamp ? fmin(fmax(along, 0), 1) : 1 - fabs(1 - fabs(along));
            assert_true(fabs(to_linear(canvas_pixel(&c, x, 2)[0] / 255.0) - share * 200 / 255) <
                        0.008);
        }
        canvas_close(&c);
    }
}

static void unlike_neighbours_mix_as_light(void **state) {
    (void)state;
    canvas c = canvas_open(40, 4);
    uint8_t texels[] = {0, 255, 1, 255, 255, 0, 1, 255};
    add_backdrop(&c, 0, add_mapped(&c, (rst_map){.texture = add_texture(&c, 2, 1, texels, false)}));
    canvas_render(&c);
    for (int x = 12; x < 28; x++) {
        double share = (x + 0.5 - 10) / 20;
        expect_linear(&c, x, 2, (rst_vec3){share, 1 - share, to_linear(1 / 255.0)}, 2);
        assert_int_equal(canvas_pixel(&c, x, 2)[2], 1);
    }
    canvas_close(&c);
}

// Black and white stripes, each `period` / 2 texels wide.
static const rst_texture *add_stripes(canvas *c, int period) {
    uint8_t texels[64 * 64][4];
    for (int i = 0; i < 64 * 64; i++) {
        memset(texels[i], i % period < period / 2 ? 0 : 255, 3);
        texels[i][3] = 255;
    }
    return add_texture(c, 64, 64, texels[0], false);
}

static void mipmaps_average_light_and_not_bytes(void **state) {
    (void)state;
    canvas c = canvas_open(9, 9);
    add_backdrop(&c, 0, add_mapped(&c, (rst_map){.texture = add_stripes(&c, 2)}));
    canvas_render(&c);
    for (int x = 0; x < 9; x++)
        expect_linear(&c, x, 4, (rst_vec3){0.5, 0.5, 0.5}, 1);
    canvas_close(&c);
}

// Squeezed eightfold along the stripes, they blur to grey under a trilinear filter only.
static void anisotropic_filtering_keeps_detail_across_the_squeeze(void **state) {
    (void)state;
    canvas c = canvas_open(64, 8);
    add_backdrop(&c, 0, add_mapped(&c, (rst_map){.texture = add_stripes(&c, 4)}));
    canvas_render(&c);
    expect_linear(&c, 2, 4, (rst_vec3){0.5, 0.5, 0.5}, 1);
    c.params.filter = RST_FILTER_ANISOTROPIC;
    canvas_render(&c);
    expect_linear(&c, 1, 4, (rst_vec3){0, 0, 0}, 1);
    expect_linear(&c, 2, 4, (rst_vec3){1, 1, 1}, 1);
    canvas_close(&c);
}

// The floor's v is proportional to distance. It starts before the near plane, or behind the eye.
static void attributes_are_perspective_correct_also_when_clipped(void **state) {
    (void)state;
    for (int start = -1; start <= 9; start += 10) {
        canvas c = canvas_open(16, 200);
        add_quad(&c, (rst_vec3){-9, -1, start}, (rst_vec3){18, 0, 0}, (rst_vec3){0, 0, -20 - start},
                 NULL);
        c.camera =
            (rst_camera){.target = {0, 0, -1}, .fov = 90, .near_plane = 0.1, .far_plane = 100};
        c.params.shading = RST_SHADING_UVS;
        canvas_render(&c);
        for (int y = 106; y < 200; y++) {
            double distance = 100 / (y + 0.5 - 100);
            assert_float_equal(canvas_pixel(&c, 3, y)[1], 255 * (distance + start) / (20 + start),
                               0.7);
        }
        canvas_close(&c);
    }
}

static void texture_alpha_below_a_half_cuts_out_and_casts_no_depth(void **state) {
    (void)state;
    canvas c = canvas_open(40, 8);
    uint8_t texels[] = {255, 0, 0, 127, 255, 0, 0, 128};
    add_backdrop(&c, 5, add_mapped(&c, (rst_map){.texture = add_texture(&c, 2, 1, texels, false)}));
    add_backdrop(&c, 0, add_paint(&c, 0, 1, 0));
    c.params.filter = RST_FILTER_NEAREST;
    for (c.params.samples = 1; c.params.samples <= 16; c.params.samples *= 4) {
        canvas_render(&c);
        expect_linear(&c, 19, 4, (rst_vec3){0, 1, 0}, 0);
        expect_linear(&c, 20, 4, (rst_vec3){1, 0, 0}, 0);
    }
    c.params.samples = 1;
    c.params.maps = RST_MAPS_NONE;
    canvas_render(&c);
    expect_linear(&c, 19, 4, (rst_vec3){1, 1, 1}, 0);
    canvas_close(&c);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_byte_survives_every_filter_at_one_texel_a_pixel),
        cmocka_unit_test(bilinear_filtering_repeats_or_clamps),
        cmocka_unit_test(unlike_neighbours_mix_as_light),
        cmocka_unit_test(mipmaps_average_light_and_not_bytes),
        cmocka_unit_test(anisotropic_filtering_keeps_detail_across_the_squeeze),
        cmocka_unit_test(attributes_are_perspective_correct_also_when_clipped),
        cmocka_unit_test(texture_alpha_below_a_half_cuts_out_and_casts_no_depth),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
