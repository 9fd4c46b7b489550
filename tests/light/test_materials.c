// What glTF's materials ask of shading, and points.
#include "../pipeline/canvas.h"

#include "base/vector.h"

enum { SIZE = 8 };

static const rst_light DARK = {.direction = {0, 0, -1}};
static const rst_ambient EVEN = {{1, 1, 1}, {1, 1, 1}, 1, {0}};
static const float CORNERS[] = {0, 0, 0, SIZE, 0, 0, SIZE, SIZE, 0, 0, SIZE, 0};
static const float UVS[] = {0, 0, 1, 0, 1, 1, 0, 1};
static const uint32_t SQUARE[] = {0, 1, 2, 0, 2, 3};

#define SQUARE_WITH(...)                                                                      \
    rst_mesh_params(.vertex_count = 4, .positions = CORNERS, .uvs = UVS, .triangle_count = 2, \
                    .triangles = SQUARE, __VA_ARGS__)

static canvas lit_by(rst_shading shading, const rst_light *light, const rst_ambient *ambient) {
    static const rst_ambient none;
    canvas c = canvas_open(SIZE, SIZE);
    c.params.shading = shading;
    c.params.filter = RST_FILTER_NEAREST;
    c.params.lights = light;
    c.params.light_count = 1;
    c.params.ambient = ambient ? ambient : &none;
    return c;
}

static void expect_grey(const canvas *c, int x, int y, double level) {
    expect_linear(c, x, y, vec3(level, level, level), 1.5);
}

static void a_ray_meets_the_side_of_a_doubled_face_that_is_drawn(void **state) {
    (void)state;
    const uint32_t back_to_back[] = {0, 1, 2, 2, 1, 0};
    canvas c = canvas_open(SIZE, SIZE);
    const rst_mesh *mesh =
        rst_scene_add_mesh(c.scene,
                           rst_mesh_params(.vertex_count = 3, .positions = CORNERS,
                                           .triangle_count = 2, .triangles = back_to_back,
                                           .run_count = 1, .runs = &(rst_run){.one_sided = true}),
                           NULL);
    assert_non_null(rst_scene_add_node(c.scene, rst_node_params(.mesh = mesh), NULL));
    for (int behind = 0; behind < 2; behind++) {
        double z = behind ? -3 : 3;
        rst_hit hit;
        assert_true(rst_scene_cast_ray(c.scene, vec3(5, 1, z), vec3(0.1, 0.2, -z), 100, &hit));
        assert_int_equal(hit.index, behind);
        assert_false(hit.back_face);
    }
    canvas_close(&c);
}

static void an_occlusion_map_reads_its_channel_and_its_uvs(void **state) {
    (void)state;
    const float turned[] = {0, 0, 0, 1, 1, 1, 1, 0};
    const rst_shading shadings[] = {RST_SHADING_PHONG, RST_SHADING_PBR, RST_SHADING_GOURAUD};
    for (size_t i = 0; i < 3; i++) {
        canvas c = lit_by(shadings[i], &DARK, &EVEN);
        const rst_texture *halves =
            add_texture(&c, 2, 1, (uint8_t[]){51, 0, 0, 255, 255, 0, 0, 255}, true);
        const rst_texture *white = add_texture(&c, 1, 1, (uint8_t[]){255, 255, 255, 255}, false);
        add_mesh(
            &c, SQUARE_WITH(.uvs2 = turned),
            add_material(
                &c, rst_material_params(.diffuse = {1, 1, 1}, .diffuse_map = {.texture = white},
                                        .occlusion_map = {halves, .strength = 0.5F, .uv_set = 1,
                                                          .channel = RST_CHANNEL_RED})));
        canvas_render(&c);
        expect_grey(&c, 6, 6, 1 + 0.5 * (0.2 - 1));
        expect_grey(&c, 1, 1, 1);
        canvas_close(&c);
    }
}

// The map leans every normal toward the bitangent, which the tangents put along X.
static void a_meshs_own_tangents_turn_its_normal_map(void **state) {
    (void)state;
    for (int side = -1; side <= 1; side += 2) {
        const rst_light sun = {.color = {1, 1, 1}, .intensity = 1, .direction = {-0.6, 0, -0.8}};
        canvas c = lit_by(RST_SHADING_PHONG, &sun, NULL);
        float w = (float)side;
        const float tangents[] = {0, -1, 0, w, 0, -1, 0, w, 0, -1, 0, w, 0, -1, 0, w};
        const rst_texture *leaning = add_texture(&c, 1, 1, (uint8_t[]){128, 204, 230, 255}, true);
        add_mesh(&c, SQUARE_WITH(.tangents = tangents),
                 add_material(&c, rst_material_params(.diffuse = {1, 1, 1},
                                                      .normal_map = {.texture = leaning})));
        canvas_render(&c);
        expect_grey(&c, 4, 4, 0.8 * 0.8 + side * 0.6 * 0.6);
        canvas_close(&c);
    }
}

static void alpha_modes_ignore_cut_or_blend(void **state) {
    (void)state;
    static const struct {
        rst_alpha_mode mode;
        float cutoff;
        double left, right; // over black, for alphas of 0.8 * 0.4 and 0.8 * 0.8
    } cases[] = {{RST_ALPHA_OPAQUE, 0, 1, 1},  {RST_ALPHA_MASK, 0, 0, 1},
                 {RST_ALPHA_MASK, 0.3F, 1, 1}, {RST_ALPHA_MASK, 0.7F, 0, 0},
                 {RST_ALPHA_MASK, 0.9F, 0, 0}, {RST_ALPHA_BLEND, 0, 0.32, 0.64}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        canvas c = lit_by(RST_SHADING_PBR, &DARK, NULL);
        const rst_texture *veil =
            add_texture(&c, 2, 1, (uint8_t[]){255, 255, 255, 102, 255, 255, 255, 204}, false);
        add_backdrop(
            &c, 0,
            add_material(&c, rst_material_params(.model = RST_MATERIAL_UNLIT, .diffuse = {1, 1, 1},
                                                 .diffuse_map = {.texture = veil},
                                                 .transparency = 0.2F, .alpha_mode = cases[i].mode,
                                                 .alpha_cutoff = cases[i].cutoff)));
        canvas_render(&c);
        expect_grey(&c, 1, 4, cases[i].left);
        expect_grey(&c, 6, 4, cases[i].right);
        canvas_close(&c);
    }
}

static void glass_reflects_four_percent_and_passes_the_rest(void **state) {
    (void)state;
    canvas c = lit_by(RST_SHADING_PBR, &DARK, &EVEN);
    add_backdrop(&c, 0,
                 add_material(&c, rst_material_params(.model = RST_MATERIAL_UNLIT,
                                                      .diffuse = {0.5F, 0, 0})));
    add_backdrop(&c, 1,
                 add_material(&c, rst_material_params(.model = RST_MATERIAL_METALLIC_ROUGHNESS,
                                                      .diffuse = {1, 1, 1}, .transmission = 1)));
    canvas_render(&c);
    expect_linear(&c, 4, 4, vec3(0.04 + 0.96 * to_linear(0.5), 0.04, 0.04), 1.5);
    canvas_close(&c);
}

static void vertex_colors_can_be_switched_off(void **state) {
    (void)state;
    canvas c = canvas_open(SIZE, SIZE);
    const uint8_t red[16] = {255, 0, 0, 255, 255, 0, 0, 255, 255, 0, 0, 255, 255, 0, 0, 255};
    add_mesh(&c, SQUARE_WITH(.colors = red), NULL);
    c.params.look = rst_look_params(.no_vertex_colors = true);
    canvas_render(&c);
    expect_grey(&c, 4, 4, to_linear(0.8));
    canvas_close(&c);
}

static void points_with_normals_are_lit_from_either_side(void **state) {
    (void)state;
    const rst_light sun = {.color = {1, 1, 1}, .intensity = 1, .direction = {0, 0, -1}};
    canvas c = lit_by(RST_SHADING_PHONG, &sun, NULL);
    add_mesh(&c,
             rst_mesh_params(.vertex_count = 2, .point_count = 2,
                             .positions = (float[]){2, 4, 0, 6, 4, 0},
                             .normals = (float[]){0.8F, 0, 0.6F, 0, 0.6F, -0.8F}),
             add_paint(&c, 1, 1, 1));
    canvas_render(&c);
    expect_grey(&c, 2, 4, 0.6);
    expect_grey(&c, 6, 4, 0.8);
    canvas_close(&c);
}

static void a_cloud_without_normals_darkens_with_distance(void **state) {
    (void)state;
    enum { SIDE = 16 };
    float positions[SIDE][SIDE][3];
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            vec3_to_floats(vec3(x / 2.0, y / 2.0, -x / 2.0), positions[y][x]);
    canvas c = lit_by(RST_SHADING_PHONG, &DARK, &EVEN);
    add_mesh(&c,
             rst_mesh_params(.vertex_count = (size_t)SIDE * SIDE,
                             .point_count = (size_t)SIDE * SIDE, .positions = &positions[0][0][0]),
             NULL);
    canvas_render(&c);
    assert_true(canvas_pixel(&c, 1, 4)[0] > canvas_pixel(&c, 6, 4)[0] + 40);
    c.params.look = rst_look_params(.flat_points = true);
    canvas_render(&c);
    expect_grey(&c, 6, 4, to_linear(0.8));
    canvas_close(&c);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_ray_meets_the_side_of_a_doubled_face_that_is_drawn),
        cmocka_unit_test(an_occlusion_map_reads_its_channel_and_its_uvs),
        cmocka_unit_test(a_meshs_own_tangents_turn_its_normal_map),
        cmocka_unit_test(alpha_modes_ignore_cut_or_blend),
        cmocka_unit_test(glass_reflects_four_percent_and_passes_the_rest),
        cmocka_unit_test(vertex_colors_can_be_switched_off),
        cmocka_unit_test(points_with_normals_are_lit_from_either_side),
        cmocka_unit_test(a_cloud_without_normals_darkens_with_distance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
