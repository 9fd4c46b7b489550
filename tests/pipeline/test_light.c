// Lighting, shadows and transparency, against the formulas worked out here in doubles.
#include "canvas.h"

#include "base/vector.h"

static const rst_ambient QUARTER = {.sky = {1, 1, 1}, .ground = {1, 1, 1}, .intensity = 0.25};

static rst_vec3 grey(double level) {
    return vec3(level, level, level);
}

static rst_light sun_from(rst_vec3 toward) {
    return (rst_light){.color = {1, 1, 1}, .intensity = 1, .direction = vec3_scale(toward, -1)};
}

static void light_by(canvas *c, const rst_light *lights, size_t count) {
    c->params.shading = RST_SHADING_PHONG;
    c->params.lights = lights;
    c->params.light_count = count;
    c->params.ambient = &QUARTER;
}

static void check_phong(float shininess) {
    canvas c = canvas_open(60, 60);
    add_quad(&c, vec3(-3, -3, -2), vec3(6, 0, 0), vec3(0, 6, 0),
             add_material(
                 &c, rst_material_params(.diffuse = {0.5F, 0.3F, 0}, .specular = {0, 0.6F, 0.9F},
                                         .emission = {0.2F, 0, 0}, .shininess = shininess)));
    rst_vec3 toward = vec3_normalize(vec3(0.3, 0.2, 1));
    rst_light sun = sun_from(toward);
    light_by(&c, &sun, 1);
    c.camera = (rst_camera){.target = {0, 0, -1}, .fov = 90};
    canvas_render(&c);
    for (int y = 0; y < 60; y++)
        for (int x = 0; x < 60; x++) {
            rst_vec3 eye = vec3_normalize(vec3(29.5 - x, y - 29.5, 30));
            double diffuse = 0.25 + toward.z,
                   highlight = pow(vec3_normalize(vec3_add(toward, eye)).z, shininess);
            expect_linear(&c, x, y,
                          vec3(to_linear(0.5) * diffuse + to_linear(0.2),
                               to_linear(0.3) * diffuse + to_linear(0.6) * highlight,
                               to_linear(0.9) * highlight),
                          0.7);
        }
    canvas_close(&c);
}

static void phong_follows_the_picture_rule(void **state) {
    (void)state;
    check_phong(1);
    check_phong(40);
    check_phong(1000);
}

// The corners' normals lean 45 degrees to either side of a light from the front.
static void flat_gouraud_and_phong_light_face_corners_and_pixels(void **state) {
    (void)state;
    canvas c = canvas_open(41, 8);
    static const float positions[] = {0, -50, 0, 41, -50, 0, 41, 50, 0, 0, 50, 0};
    static const float normals[] = {-1, 0, 1, 1, 0, 1, 1, 0, 1, -1, 0, 1};
    add_mesh(&c,
             rst_mesh_params(.vertex_count = 4, .positions = positions, .normals = normals,
                             .triangle_count = 2, .triangles = (uint32_t[]){0, 1, 2, 0, 2, 3}),
             add_paint(&c, 0.5F, 0.5F, 0.5F));
    rst_light sun = sun_from(vec3(0, 0, 1));
    light_by(&c, &sun, 1);
    static const struct {
        rst_shading shading;
        double at_side, in_middle;
    } cases[] = {{RST_SHADING_FLAT, 1, 1},
                 {RST_SHADING_GOURAUD, M_SQRT1_2, M_SQRT1_2},
                 {RST_SHADING_PHONG, 0.7158, 1}};
    for (int i = 0; i < 3; i++) {
        c.params.shading = cases[i].shading;
        canvas_render(&c);
        expect_linear(&c, 0, 4, grey(to_linear(0.5) * (0.25 + cases[i].at_side)), 0.7);
        expect_linear(&c, 20, 4, grey(to_linear(0.5) * (0.25 + cases[i].in_middle)), 0.7);
    }
    canvas_close(&c);
}

static void point_and_spot_lights_fall_off_and_ambient_follows_up(void **state) {
    (void)state;
    canvas c = canvas_open(81, 81);
    add_backdrop(&c, 0, add_paint(&c, 1, 1, 1));
    rst_light lights[] = {
        {RST_LIGHT_POINT, {1, 0, 0}, 0.7, .position = {40.5, 40.5, 30}, .range = 50},
        {RST_LIGHT_SPOT,
         {0, 1, 0},
         0.5,
         {0, 0, -1},
         {40.5, 40.5, 30},
         .inner_angle = 20,
         .outer_angle = 30}};
    light_by(&c, lights, 2);
    c.params.ambient =
        &(rst_ambient){.sky = {0, 0, 1}, .intensity = 0.6}; // a wall sees half the sky
    canvas_render(&c);
    expect_linear(&c, 50, 40,
                  vec3(0.7 * 30 / sqrt(1000) / (1 + 1000 / 2500.0), 0.5 * 30 / sqrt(1000), 0.3),
                  0.7);
    expect_linear(&c, 80, 40, vec3(0.7 * 0.6 / 2, 0, 0.3), 0.7);
    canvas_close(&c);
}

static void expect_normal(canvas *c, rst_vec3 wanted) {
    float normals[8 * 8][3];
    c->params.outputs.normals = normals[0];
    canvas_render(c);
    c->params.outputs.normals = NULL;
    wanted = vec3_normalize(wanted);
    assert_true(
        vec3_length(vec3_sub(wanted, vec3(normals[27][0], normals[27][1], normals[27][2]))) < 2e-3);
}

static void normals_stay_square_to_a_stretched_or_mirrored_surface(void **state) {
    (void)state;
    canvas c = canvas_open(8, 8);
    rst_node *node = add_quad(&c, vec3(-20, 0, 20), vec3(40, 0, -40), vec3(0, 8, 0), NULL);
    expect_normal(&c, vec3(1, 0, 1));
    rst_node_set_transform(node, rst_mat4_scaling(vec3(-4, 1, 1)));
    expect_normal(&c, vec3(-1, 0, 4));
    canvas_close(&c);
}

static void a_normal_map_bends_along_u_and_v_on_both_faces(void **state) {
    (void)state;
    uint8_t texel[] = {204, 153, 255, 255}; // 0.6, 0.2, 1
    for (int side = 1; side >= -1; side -= 2) {
        canvas c = canvas_open(8, 8);
        rst_map map = {.texture = add_texture(&c, 1, 1, texel, true)};
        add_quad(&c, vec3(4 - 4 * side, 0, 0), vec3(8 * side, 0, 0), vec3(0, 8, 0),
                 add_material(&c, rst_material_params(.normal_map = map)));
        c.params.shading = RST_SHADING_PHONG;
        expect_normal(&c, vec3(0.6, 0.2 * side, 1)); // from behind, T is -x, and all is negated
        canvas_close(&c);
    }
}

// A tile 30 above the floor, under a sun from 45 degrees to the right, shadows x from 30 to 50. The
// floor is so large that a map over all of it would blur that.
static void a_shadow_falls_where_the_sun_is_blocked_and_nowhere_else(void **state) {
    (void)state;
    canvas c = canvas_open(100, 40);
    const rst_material *paint = add_paint(&c, 0.7F, 0.7F, 0.7F);
    add_quad(&c, vec3(-2000, -2000, 0), vec3(4000, 0, 0), vec3(0, 4000, 0), paint);
    rst_node *tile = add_quad(&c, vec3(60, 10, 30), vec3(20, 0, 0), vec3(0, 20, 0), paint);
    rst_light sun = sun_from(vec3(1, 0, 1));
    light_by(&c, &sun, 1);
    c.params.shadows = true;
    c.params.shadow_size = 1024;
    for (int shift = 0; shift <= 5; shift += 5) {
        rst_node_set_transform(tile, rst_mat4_translation(vec3(shift, 0, 0)));
        canvas_render(&c);
        assert_true(rst_renderer_stats(c.renderer)->stage_ms[RST_STAGE_SHADOW] > 0);
        for (int i = 0; i < 100 * 40; i++) {
            int x = i % 100, y = i / 100;
            bool shadowed = x >= 30 + shift && x < 50 + shift && y >= 10 && y < 30;
            expect_linear(&c, x, y, grey(to_linear(0.7) * (shadowed ? 0.25 : 0.25 + M_SQRT1_2)), 1);
        }
    }
    c.camera.eye.z += 1; // the map is kept while sun and scene stand still
    canvas_render(&c);
    assert_true(rst_renderer_stats(c.renderer)->stage_ms[RST_STAGE_SHADOW] == 0);
    canvas_close(&c);
}

static void a_floor_never_shadows_itself(void **state) {
    (void)state;
    canvas c = canvas_open(64, 64);
    add_backdrop(&c, 0, add_paint(&c, 1, 1, 1));
    add_backdrop(&c, -9, NULL); // so that the floor has something to shadow
    c.params.shadows = true;
    c.params.shadow_size = 128;
    for (int degrees = 2; degrees < 48; degrees += 9) {
        double rise = sin(degrees * M_PI / 180), run = cos(degrees * M_PI / 180);
        rst_light sun = sun_from(vec3(0.8 * run, 0.6 * run, rise));
        light_by(&c, &sun, 1);
        canvas_render(&c);
        for (int i = 0; i < 64 * 64; i++)
            expect_linear(&c, i % 64, i / 64, grey(0.25 + rise), 0.7);
    }
    canvas_close(&c);
}

static const rst_material *add_glass(canvas *c, rst_color color, float opacity) {
    return add_material(c, rst_material_params(.diffuse = color, .transparency = 1 - opacity));
}

static void crossing_panes_blend_in_the_right_order_on_each_side(void **state) {
    (void)state;
    canvas c = canvas_open(40, 8);
    add_quad(&c, vec3(0, 0, 30), vec3(40, 0, -20), vec3(0, 8, 0),
             add_glass(&c, (rst_color){1, 0, 0}, 0.5F));
    add_quad(&c, vec3(0, 0, 10), vec3(40, 0, 20), vec3(0, 8, 0),
             add_glass(&c, (rst_color){0, 1, 0}, 0.25F));
    add_backdrop(&c, -5, add_glass(&c, (rst_color){1, 1, 1}, 0.9F)); // hidden by the next
    add_backdrop(&c, 0, add_paint(&c, 0, 0, 1));
    for (c.params.samples = 1; c.params.samples <= 4; c.params.samples *= 4) {
        canvas_render(&c);
        expect_linear(&c, 19, 4, vec3(0.5, 0.125, 0.375), 1);
        expect_linear(&c, 20, 4, vec3(0.375, 0.25, 0.375), 1);
    }
    canvas_close(&c);
}

static void a_transparent_background_gives_coverage_as_alpha(void **state) {
    (void)state;
    canvas c = canvas_open(30, 4);
    add_quad(&c, vec3(0, 0, 0), vec3(10.5, 0, 0), vec3(0, 4, 0), add_paint(&c, 0.8F, 0.4F, 0.2F));
    add_quad(&c, vec3(20, 0, 0), vec3(10, 0, 0), vec3(0, 4, 0),
             add_glass(&c, (rst_color){0.8F, 0.4F, 0.2F}, 0.25F));
    c.params.background = RST_BACKGROUND_TRANSPARENT;
    static const int columns[] = {5, 10, 25}, alphas[] = {255, 128, 64};
    for (c.params.samples = 4; c.params.samples <= 16; c.params.samples *= 2) {
        canvas_render(&c);
        for (int i = 0; i < 3; i++) {
            expect_linear(&c, columns[i], 2, vec3(to_linear(0.8), to_linear(0.4), to_linear(0.2)),
                          1.5);
            assert_int_equal(canvas_pixel(&c, columns[i], 2)[3], alphas[i]);
        }
        assert_int_equal(canvas_pixel(&c, 15, 2)[3], 0);
    }
    canvas_close(&c);
}

static void depth_modes_show_distance_and_window_depth(void **state) {
    (void)state;
    canvas c = canvas_open(8, 8);
    add_quad(&c, vec3(-9, -9, -4), vec3(18, 0, 0), vec3(0, 18, 0), NULL);
    c.camera = (rst_camera){.target = {0, 0, -1}, .near_plane = 2, .far_plane = 12};
    c.params.shading = RST_SHADING_DEPTH;
    canvas_render(&c);
    assert_int_equal(canvas_pixel(&c, 1, 1)[0], 204); // (12 - 4) / (12 - 2)
    c.params.shading = RST_SHADING_WINDOW_DEPTH;
    canvas_render(&c);
    assert_int_equal(canvas_pixel(&c, 1, 1)[0], 153); // (1/2 - 1/4) / (1/2 - 1/12)
    canvas_close(&c);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(phong_follows_the_picture_rule),
        cmocka_unit_test(flat_gouraud_and_phong_light_face_corners_and_pixels),
        cmocka_unit_test(point_and_spot_lights_fall_off_and_ambient_follows_up),
        cmocka_unit_test(normals_stay_square_to_a_stretched_or_mirrored_surface),
        cmocka_unit_test(a_normal_map_bends_along_u_and_v_on_both_faces),
        cmocka_unit_test(a_shadow_falls_where_the_sun_is_blocked_and_nowhere_else),
        cmocka_unit_test(a_floor_never_shadows_itself),
        cmocka_unit_test(crossing_panes_blend_in_the_right_order_on_each_side),
        cmocka_unit_test(a_transparent_background_gives_coverage_as_alpha),
        cmocka_unit_test(depth_modes_show_distance_and_window_depth),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
