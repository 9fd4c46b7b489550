// Programmable draws, against what OpenGL's specification says each state does.
#include "canvas.h"

#include "base/vector.h"

enum { SIZE = 140 };

// Triangles that each cover the whole picture, at a depth and in a colour of their own.
typedef struct sheet {
    float z, color[4];
} sheet;

typedef struct sheets {
    const sheet *each;
    float clip_slope; // the clip distance is this times x
    const rst_texture *texture;
} sheets;

static void place_sheets(const void *uniforms, const rst_vertex_batch *batch) {
    const sheets *all = uniforms;
    for (size_t i = 0; i < batch->count; i++) {
        size_t vertex = batch->first + i;
        const sheet *own = &all->each[vertex / 3];
        float x = vertex % 3 == 1 ? 3 : -1, y = vertex % 3 == 2 ? 3 : -1;
        float values[] = {x, y, own->z, 1, (x + 1) / 2, (y + 1) / 2};
        for (int k = 0; k < 4; k++) {
            batch->position[k][i] = values[k];
            batch->varyings[k][i] = own->color[k];
        }
        batch->varyings[4][i] = values[4];
        batch->varyings[5][i] = values[5];
        batch->clip_distance[i] = all->clip_slope * x;
    }
}

static void paint_sheets(const void *uniforms, const rst_fragment_batch *batch) {
    (void)uniforms;
    for (int k = 0; k < 4; k++)
        memcpy(batch->color[k], batch->varyings[k], batch->count * sizeof(float));
}

static rst_draw draw_of(const sheets *all, size_t count) {
    return (rst_draw){.vertex_count = 3 * count,
                      .vertex_shader = place_sheets,
                      .fragment_shader = paint_sheets,
                      .uniforms = all,
                      .varying_count = 6};
}

#define SHEET(z, ...) draw_of(&(sheets){.each = &(sheet){z, {__VA_ARGS__}}}, 1)

static void render_draws(canvas *c, const rst_draw *draws, size_t count) {
    c->params.draws = draws;
    c->params.draw_count = count;
    canvas_render(c);
}

static bool is_green(const canvas *c, int x, int y) {
    return canvas_pixel(c, x, y)[1] == 255;
}

// Bit 0 says whether the test passes for a smaller value, bit 1 for an equal one, bit 2 for a
// greater.
static unsigned outcomes_of(rst_test test) {
    static const unsigned outcomes[] = {
        [RST_TEST_NEVER] = 0,         [RST_TEST_LESS] = 1,    [RST_TEST_EQUAL] = 2,
        [RST_TEST_LESS_EQUAL] = 3,    [RST_TEST_GREATER] = 4, [RST_TEST_NOT_EQUAL] = 5,
        [RST_TEST_GREATER_EQUAL] = 6, [RST_TEST_ALWAYS] = 7};
    return outcomes[test];
}

static void depth_alpha_and_stencil_tests_compare_incoming_with_stored(void **state) {
    (void)state;
    canvas c = canvas_open(8, 8);
    for (rst_test test = RST_TEST_NEVER; test <= RST_TEST_ALWAYS; test++)
        for (int step = 0; step < 9; step++) {
            float value = 0.25F * (float)(step % 3 + 1);
            rst_draw draws[] = {SHEET(0.5F, 1, 0, 0, 1), SHEET(value, 0, 1, 0, value)};
            draws[0].stencil = (rst_stencil){.reference = 0x42, .on_pass = RST_STENCIL_REPLACE};
            draws[1].depth_test = step / 3 == 0 ? test : RST_TEST_ALWAYS;
            draws[1].alpha_test = step / 3 == 1 ? test : RST_TEST_DEFAULT;
            draws[1].alpha_reference = 0.5F;
            if (step / 3 == 2)
                draws[1].stencil =
                    (rst_stencil){test, (uint8_t)(0x81 + step % 3), .ignored_bits = 0xf0};
            render_draws(&c, draws, 2);
            assert_int_equal(is_green(&c, 3, 3), outcomes_of(test) >> step % 3 & 1);
        }
    canvas_close(&c);
}

// Sets the stencil to `before`, applies a draw, and looks whether the stencil then holds `after`.
static void expect_stencil(canvas *c, uint8_t before, rst_stencil stencil, rst_test depth_test,
                           uint8_t after) {
    rst_draw draws[] = {SHEET(0, 0), SHEET(0, 0), SHEET(0, 0, 1, 0, 1)};
    draws[0].stencil = (rst_stencil){.reference = before, .on_pass = RST_STENCIL_REPLACE};
    draws[1].stencil = stencil;
    draws[1].depth_test = depth_test;
    draws[2].stencil = (rst_stencil){.test = RST_TEST_EQUAL, .reference = after};
    draws[2].depth_test = RST_TEST_ALWAYS;
    render_draws(c, draws, 3);
    assert_true(is_green(c, 3, 3));
}

static void stencil_operations_saturate_wrap_and_keep_to_their_mask(void **state) {
    (void)state;
    static const struct {
        rst_stencil_op operation;
        uint8_t before, locked, after;
    } cases[] = {{RST_STENCIL_KEEP, 9, 0, 9},
                 {RST_STENCIL_ZERO, 9, 0, 0},
                 {RST_STENCIL_REPLACE, 9, 0, 0x77},
                 {RST_STENCIL_REPLACE, 9, 0x0f, 0x79},
                 {RST_STENCIL_INCREMENT, 9, 0, 10},
                 {RST_STENCIL_INCREMENT, 255, 0, 255},
                 {RST_STENCIL_DECREMENT, 9, 0, 8},
                 {RST_STENCIL_DECREMENT, 0, 0, 0},
                 {RST_STENCIL_INVERT, 9, 0, 246},
                 {RST_STENCIL_INCREMENT_WRAP, 255, 0, 0},
                 {RST_STENCIL_DECREMENT_WRAP, 0, 0, 255}};
    canvas c = canvas_open(8, 8);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        rst_stencil_op operation = cases[i].operation;
        uint8_t before = cases[i].before, locked = cases[i].locked, after = cases[i].after;
        expect_stencil(&c, before,
                       (rst_stencil){RST_TEST_NEVER, 0x77, 0, locked, .on_fail = operation},
                       RST_TEST_ALWAYS, after);
        expect_stencil(&c, before, (rst_stencil){0, 0x77, 0, locked, .on_depth_fail = operation},
                       RST_TEST_LESS, after);
        expect_stencil(&c, before, (rst_stencil){0, 0x77, 0, locked, .on_pass = operation},
                       RST_TEST_ALWAYS, after);
        expect_stencil(&c, before, (rst_stencil){0, 0x77, 0, locked, operation, operation, 0},
                       RST_TEST_ALWAYS, before);
    }
    canvas_close(&c);
}

// Red 0.6 with alpha 0.3, over red 0.2 with alpha 0.8.
static void blend_factors_and_equations_work_in_linear_light(void **state) {
    (void)state;
    static const struct {
        rst_blend blend;
        double red;
    } cases[] = {
        {{0}, 0.6},
        {{RST_FACTOR_SOURCE_ALPHA, RST_FACTOR_ONE_MINUS_SOURCE_ALPHA, RST_EQUATION_ADD},
         0.6 * 0.3 + 0.2 * 0.7},
        {{RST_FACTOR_DESTINATION_COLOR, RST_FACTOR_ZERO, RST_EQUATION_ADD}, 0.6 * 0.2},
        {{RST_FACTOR_ONE_MINUS_DESTINATION_COLOR, RST_FACTOR_SOURCE_COLOR, RST_EQUATION_ADD},
         0.6 * 0.8 + 0.2 * 0.6},
        {{RST_FACTOR_DESTINATION_ALPHA, RST_FACTOR_ONE_MINUS_SOURCE_COLOR, RST_EQUATION_SUBTRACT},
         0.6 * 0.8 - 0.2 * 0.4},
        {{RST_FACTOR_ONE_MINUS_DESTINATION_ALPHA, RST_FACTOR_ONE, RST_EQUATION_REVERSE_SUBTRACT},
         0.2 - 0.6 * 0.2},
        {{RST_FACTOR_ZERO, RST_FACTOR_ZERO, RST_EQUATION_MIN}, 0.2},
        {{RST_FACTOR_ZERO, RST_FACTOR_ZERO, RST_EQUATION_MAX}, 0.6}};
    canvas c = canvas_open(8, 8);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        rst_draw draws[] = {SHEET(0.5F, 0.2F, 0, 0, 0.8F), SHEET(0, 0.6F, 0, 0, 0.3F)};
        draws[1].blend = cases[i].blend;
        render_draws(&c, draws, 2);
        expect_linear(&c, 3, 3, vec3(cases[i].red, 0, 0), 1.2);
    }
    canvas_close(&c);
}

// More than fit in one cluster.
static void primitives_blend_in_the_order_given(void **state) {
    (void)state;
    enum { COUNT = 131 };
    sheet each[COUNT];
    double red = 0;
    for (int i = 0; i < COUNT; i++) {
        each[i] = (sheet){0, {(float)(i * 7 % 10) / 10, 0, 0, 0.6F}};
        red = 0.6 * each[i].color[0] + 0.4 * red;
    }
    canvas c = canvas_open(12, 12);
    rst_draw draw = draw_of(&(sheets){.each = each}, COUNT);
    draw.keep_depth = true;
    draw.blend =
        (rst_blend){RST_FACTOR_SOURCE_ALPHA, RST_FACTOR_ONE_MINUS_SOURCE_ALPHA, RST_EQUATION_ADD};
    render_draws(&c, &draw, 1);
    expect_linear(&c, 5, 5, vec3(red, 0, 0), 1.2);
    canvas_close(&c);
}

static void discard_odd_columns(const void *uniforms, const rst_fragment_batch *batch) {
    paint_sheets(uniforms, batch);
    for (size_t i = 0; i < batch->count; i++)
        batch->discard[i] = (int)batch->x[i] % 2 || batch->facing[i] < 0;
}

static void scissor_clip_plane_discard_and_the_scene_all_limit_a_draw(void **state) {
    (void)state;
    canvas c = canvas_open(SIZE, SIZE);
    add_quad(&c, vec3(0, 0, 50), vec3(SIZE, 0, 0), vec3(0, 20, 0),
             add_paint(&c, 1, 0, 0)); // at z = -0.5
    add_backdrop(&c, -50, add_paint(&c, 0, 0, 1));
    rst_draw draw = draw_of(&(sheets){&(sheet){0, {0, 1, 0, 1}}, 1, NULL}, 1);
    draw.fragment_shader = discard_odd_columns;
    draw.scissor = (rst_rect){3, 5, 132, 131};
    draw.cull = RST_CULL_BACK;
    for (c.params.samples = 1; c.params.samples <= 4; c.params.samples *= 4) {
        render_draws(&c, &draw, 1);
        for (int y = 0; y < SIZE; y++)
            for (int x = 0; x < SIZE; x++)
                assert_int_equal(is_green(&c, x, y),
                                 x >= SIZE / 2 && x < 135 && y >= 5 && y < SIZE - 20 && x % 2 == 0);
    }
    canvas_close(&c);
}

static void paint_texture(const void *uniforms, const rst_fragment_batch *batch) {
    rst_map map = {.texture = ((const sheets *)uniforms)->texture};
    rst_sample_varying(batch, &map, RST_FILTER_NEAREST, 4, batch->color);
}

static void paint_last_level(const void *uniforms, const rst_fragment_batch *batch) {
    rst_map map = {.texture = ((const sheets *)uniforms)->texture};
    rst_sample_level(batch, &map, RST_FILTER_TRILINEAR, batch->varyings[4], batch->varyings[5], 99,
                     batch->color);
}

static void a_rendered_picture_serves_as_a_texture(void **state) {
    (void)state;
    canvas first = canvas_open(32, 32), second = canvas_open(32, 32);
    add_quad(&first, vec3(0, 0, 0), vec3(16, 0, 0), vec3(0, 16, 0), add_paint(&first, 1, 0, 0));
    canvas_render(&first);
    sheets all = {&(sheet){0}, 0, rst_scene_add_texture(second.scene, first.image, NULL, NULL)};
    rst_draw draw = draw_of(&all, 1);
    draw.fragment_shader = paint_texture;
    render_draws(&second, &draw, 1);
    assert_int_equal(count_different_pixels(first.image, second.image), 0);
    draw.fragment_shader = paint_last_level;
    draw.alpha_test = RST_TEST_GREATER_EQUAL;
    draw.alpha_reference = 1;
    render_draws(&second, &draw, 1);
    expect_linear(&second, 30, 2, vec3(0.25, 0, 0), 1);
    canvas_close(&first);
    canvas_close(&second);
}

static void a_faulty_draw_is_named(void **state) {
    (void)state;
    canvas c = canvas_open(8, 8);
    rst_draw draw = SHEET(0, 0);
    draw.indices = (uint32_t[]){0, 1, 3};
    draw.index_count = 3;
    rst_error error;
    assert_false(rst_render(c.renderer, NULL, &c.camera,
                            rst_render_params(.draws = &draw, .draw_count = 1), c.image, &error));
    assert_string_equal(error.message, "draws[0].indices[2] is 3, but there are only 3 vertices");
    canvas_close(&c);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(depth_alpha_and_stencil_tests_compare_incoming_with_stored),
        cmocka_unit_test(stencil_operations_saturate_wrap_and_keep_to_their_mask),
        cmocka_unit_test(blend_factors_and_equations_work_in_linear_light),
        cmocka_unit_test(primitives_blend_in_the_order_given),
        cmocka_unit_test(scissor_clip_plane_discard_and_the_scene_all_limit_a_draw),
        cmocka_unit_test(a_rendered_picture_serves_as_a_texture),
        cmocka_unit_test(a_faulty_draw_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
