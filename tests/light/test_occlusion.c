// Ambient occlusion and the floor, held against cast rays.
#include "../pipeline/canvas.h"

#include "base/vector.h"

enum { SIZE = 48 };

static const rst_light DARK = {.direction = {0, -1, 0}};
static const rst_ambient EVEN = {{1, 1, 1}, {1, 1, 1}, 1, {0}};

// White, in an even light, so that a pixel is its openness. A scene that moves gets a coarse grid,
// which is quick enough to make many times.
static canvas open_white(rst_look_params *look, bool moves) {
    canvas c = canvas_open(SIZE, SIZE);
    *look = (rst_look_params){.ambient_occlusion = true};
    c.params = (rst_render_params){.lights = &DARK,
                                   .light_count = 1,
                                   .ambient = &EVEN,
                                   .look = look,
                                   .background = RST_BACKGROUND_COLOR,
                                   .background_color = {1, 1, 1}};
    const rst_keyframe keys[] = {{.seconds = 0}, {.seconds = 1, .position = {1, 0, 0}}};
    if (moves)
        assert_true(rst_node_animate(rst_scene_add_node(c.scene, rst_node_params(0), NULL),
                                     rst_animation_params(.keys = keys, .key_count = 2), NULL));
    return c;
}

static void add_box(canvas *c, rst_vec3 corner, rst_vec3 a, rst_vec3 b, rst_vec3 d) {
    const rst_material *white = add_paint(c, 1, 1, 1);
    const rst_vec3 sides[3] = {a, b, d};
    for (int i = 0; i < 3; i++) {
        add_quad(c, corner, sides[(i + 1) % 3], sides[i], white);
        add_quad(c, vec3_add(corner, sides[(i + 2) % 3]), sides[i], sides[(i + 1) % 3], white);
    }
}

static void draw(canvas *c) {
    assert_true(rst_render(c->renderer, c->scene, &c->camera, &c->params, c->image, NULL));
}

static double level_at(const canvas *c, int x, int y) {
    return to_linear(canvas_pixel(c, x, y)[1] / 255.0);
}

// Rays spread by the cosine, each hidden the less the farther it gets.
static double openness_by_rays(const canvas *c, const rst_hit *at, double radius) {
    enum { RAYS = 400 };
    double hidden = 0;
    for (int i = 0; i < RAYS; i++) {
        double z = 1 - (2.0 * i + 1) / RAYS, r = sqrt(1 - z * z), angle = 2.39996323 * i;
        rst_vec3 way = vec3_add(at->normal, vec3(r * cos(angle), r * sin(angle), z));
        rst_hit hit;
        if (rst_scene_cast_ray(c->scene, vec3_add(at->position, vec3_scale(at->normal, 5e-3)), way,
                               INFINITY, &hit))
            hidden += exp(-hit.distance / radius);
    }
    double open = 1 - hidden / RAYS;
    return 0.0625 + open * (0.125 + 0.8125 * open); // the curve that the manual gives
}

static void a_closed_room_agrees_with_rays(void **state) {
    (void)state;
    rst_look_params look;
    canvas c = open_white(&look, false);
    look.occlusion_radius = 0.8F;
    add_box(&c, vec3(-2, 0, -2), vec3(4, 0, 0), vec3(0, 3, 0), vec3(0, 0, 4));
    add_box(&c, vec3(-1.2, 0.001, -1), vec3(0.9, 0, -0.4), vec3(0, 1.2, 0), vec3(0.4, 0, 0.9));
    add_box(&c, vec3(0.5, 0.5, -1.5), vec3(1, 0, 0), vec3(0, 0.05, 0), vec3(0, 0, 1));
    c.camera = (rst_camera){.eye = {0.3, 1.6, 1.9}, .target = {0, 0.6, -1}, .fov = 80};
    draw(&c);
    c.params.frame_width = c.params.frame_height = SIZE;
    double error = 0, darkness = 0, worst = 0;
    for (int y = 1; y < SIZE; y += 4)
        for (int x = 1; x < SIZE; x += 4) {
            rst_hit hit;
            assert_true(rst_pick(c.renderer, c.scene, &c.camera, &c.params, x, y, &hit, NULL) &&
                        hit.node);
            double wanted = openness_by_rays(&c, &hit, look.occlusion_radius);
            error += fabs(level_at(&c, x, y) - wanted);
            worst = fmax(worst, fabs(level_at(&c, x, y) - wanted));
            darkness += 1 - wanted;
        }
    if (error > 0.25 * darkness || worst > 0.2)
        fail_msg("off by %.0f%% of the darkness, and at worst by %.2f", 100 * error / darkness,
                 worst);
    canvas_close(&c);
}

// The grid must not show, however a surface lies in it.
static void a_lone_plane_is_open_at_any_slant(void **state) {
    (void)state;
    for (int i = 0; i < 8; i++) {
        rst_look_params look;
        canvas c = open_white(&look, true);
        rst_vec3 across = vec3(cos(0.11 * i), 0, sin(0.11 * i));
        rst_vec3 up = vec3_normalize(vec3_cross(vec3(0, 0.09 * (i % 4) * i / 3, 1), across));
        add_quad(&c, vec3_scale(vec3_add(across, up), -0.5), across, up, add_paint(&c, 1, 1, 1));
        c.camera = (rst_camera){.eye = {0, 0, 2}, .fov = 15};
        draw(&c);
        for (int at = 0; at < SIZE * SIZE; at++)
            assert_in_range(canvas_pixel(&c, at % SIZE, at / SIZE)[1], 252, 255);
        canvas_close(&c);
    }
}

static canvas cube_on_floor(rst_look_params *look, double size) {
    canvas c = open_white(look, true);
    look->floor = RST_FLOOR_SHADOW;
    add_box(&c, vec3(0, 0, 0), vec3(size, 0, 0), vec3(0, size, 0), vec3(0, 0, size));
    c.camera = (rst_camera){.eye = {size / 2, 9 * size, size / 2 + 1e-3 * size},
                            .target = {size / 2, 0, size / 2},
                            .projection = RST_PROJECTION_ORTHOGRAPHIC,
                            .height = 4 * size};
    return c;
}

// From above, the cube covers pixels 18 to 29.
static void the_floor_darkens_beside_a_cube_of_any_size(void **state) {
    (void)state;
    for (int power = -6; power <= 6; power += 6) {
        rst_look_params look;
        canvas c = cube_on_floor(&look, pow(10, power));
        draw(&c);
        assert_true(level_at(&c, 24, 24) > 0.97);
        assert_true(level_at(&c, 30, 24) < 0.75 && level_at(&c, 24, 17) < 0.75);
        assert_true(level_at(&c, 30, 24) < level_at(&c, 32, 24));
        assert_int_equal(canvas_pixel(&c, 46, 24)[1], 255);
        canvas_close(&c);
    }
}

static void the_floor_takes_the_suns_shadow(void **state) {
    (void)state;
    rst_look_params look;
    canvas c = cube_on_floor(&look, 1);
    const rst_light sun = {.color = {1, 1, 1}, .intensity = sqrt(2), .direction = {1, -1, 0}};
    look.ambient_occlusion = false;
    c.params.lights = &sun;
    c.params.shadows = true;
    c.params.shadow_size = 256;
    canvas_render(&c);
    expect_linear(&c, 36, 24, vec3(0.5, 0.5, 0.5), 1); // the sun gave half of the floor's light
    expect_linear(&c, 44, 24, vec3(1, 1, 1), 0);
    expect_linear(&c, 12, 24, vec3(1, 1, 1), 0);

    c.camera.eye.y = -9; // from below there is no floor
    draw(&c);
    expect_linear(&c, 36, 24, vec3(1, 1, 1), 0);
    expect_linear(&c, 12, 24, vec3(1, 1, 1), 0);
    canvas_close(&c);
}

static void a_region_is_a_crop_on_every_processor(void **state) {
    (void)state;
    rst_look_params look;
    canvas c = cube_on_floor(&look, 1);
    add_box(&c, vec3(1.1, 0.2, 0), vec3(0.5, 0.2, 0), vec3(-0.2, 0.5, 0), vec3(0, 0, 2));
    look = rst_studio_look();
    look.floor = RST_FLOOR_GRID;
    c.params = (rst_render_params){.look = &look,
                                   .shading = RST_SHADING_PBR,
                                   .shadows = true,
                                   .shadow_size = 256,
                                   .samples = 4,
                                   .sun_angle = RST_STUDIO_SUN_ANGLE,
                                   .background = RST_BACKGROUND_STUDIO};
    c.camera = (rst_camera){.eye = {3, 2.5, 4}, .target = {0.7, 0.4, 0.7}, .fov = 45};
    canvas_render(&c);

    rst_image *part = rst_image_create(21, 17, NULL);
    c.params.frame_width = c.params.frame_height = SIZE;
    c.params.region_x = 13;
    c.params.region_y = 22;
    assert_true(rst_render(c.renderer, c.scene, &c.camera, &c.params, part, NULL));
    for (int y = 0; y < 17; y++)
        assert_memory_equal(rst_image_row(part, y), canvas_pixel(&c, 13, 22 + y), (size_t)4 * 21);
    rst_image_destroy(&part);
    canvas_close(&c);
}

static void occlusion_follows_the_scene(void **state) {
    (void)state;
    rst_look_params look;
    canvas c = cube_on_floor(&look, 1);
    draw(&c);
    add_box(&c, vec3(-1, 0, 0), vec3(0.9, 0, 0), vec3(0, 2, 0), vec3(0, 0, 1));
    draw(&c);
    assert_true(level_at(&c, 18, 24) < 0.8);

    const rst_vec4 right_side = {1, 0, 0, 0.05};
    c.params.sections = &right_side;
    c.params.section_count = 1;
    draw(&c);
    assert_true(level_at(&c, 19, 24) > 0.95);
    canvas_close(&c);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_closed_room_agrees_with_rays),
        cmocka_unit_test(a_lone_plane_is_open_at_any_slant),
        cmocka_unit_test(the_floor_darkens_beside_a_cube_of_any_size),
        cmocka_unit_test(the_floor_takes_the_suns_shadow),
        cmocka_unit_test(a_region_is_a_crop_on_every_processor),
        cmocka_unit_test(occlusion_follows_the_scene),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
