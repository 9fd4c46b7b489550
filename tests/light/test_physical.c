// Physically based shading, held against the formulas of glTF and against integrals in doubles.
#include "../pipeline/canvas.h"

#include "base/vector.h"

static const double PI = 3.14159265358979323846;

enum { SIZE = 4, PANORAMA_ROWS = 64 };

// A plane through the origin that faces +Z, seen from `toward_eye`.
typedef struct swatch {
    canvas c;
    rst_look_params look;
    float linear[SIZE * SIZE * 4];
} swatch;

static rst_vec3 tilted(double degrees) {
    return vec3(sin(degrees * PI / 180), 0, cos(degrees * PI / 180));
}

static void open_swatch(swatch *s) {
    s->c = canvas_open(SIZE, SIZE);
    s->look = (rst_look_params){.surroundings = RST_SURROUNDINGS_NONE};
    s->c.params.shading = RST_SHADING_PBR;
    s->c.params.look = &s->look;
    s->c.params.outputs.linear = s->linear;
}

static rst_vec3 light_of(swatch *s, const rst_material_params *params, rst_vec3 toward_eye) {
    rst_scene_destroy(&s->c.scene);
    s->c.scene = rst_scene_create(NULL);
    add_quad(&s->c, vec3(-9, -9, 0), vec3(18, 0, 0), vec3(0, 18, 0), add_material(&s->c, params));
    s->c.camera = (rst_camera){.eye = vec3_scale(toward_eye, 20),
                               .projection = RST_PROJECTION_ORTHOGRAPHIC,
                               .height = 0.01};
    assert_true(
        rst_render(s->c.renderer, s->c.scene, &s->c.camera, &s->c.params, s->c.image, NULL));
    return vec3(s->linear[0], s->linear[1], s->linear[2]);
}

#define WHITE(metal, rough)                                                             \
    rst_material_params(.model = RST_MATERIAL_METALLIC_ROUGHNESS, .diffuse = {1, 1, 1}, \
                        .metallic = (metal), .roughness = (rough))

static void expect_near(double found, double wanted, double tolerance) {
    if (!(fabs(found - wanted) <= tolerance))
        fail_msg("%g is not within %g of %g", found, tolerance, wanted);
}

// The specular BRDF of the glTF specification's appendix B for a white metal, times N.L.
static double ggx_lobe(double roughness, rst_vec3 v, rst_vec3 l) {
    double a2 = pow(roughness, 4), n_dot_h = vec3_normalize(vec3_add(v, l)).z;
    double d = a2 / (PI * pow(n_dot_h * n_dot_h * (a2 - 1) + 1, 2));
    return l.z * d * 0.5 /
           (l.z * sqrt(a2 + (1 - a2) * v.z * v.z) + v.z * sqrt(a2 + (1 - a2) * l.z * l.z));
}

typedef double radiance(rst_vec3 direction);

static double even(rst_vec3 d) {
    (void)d;
    return 1;
}

// Brighter toward +X, with a broad glow above.
static double uneven(rst_vec3 d) {
    return 0.6 + 0.5 * d.x + 4 * pow(fmax(vec3_dot(d, vec3(0, 0.6, 0.8)), 0), 12);
}

// Over the hemisphere around +Z. A negative roughness stands for a matte surface.
static double integrate(radiance *light, double roughness, rst_vec3 v) {
    enum { STEPS = 120 };
    double sum = 0;
    for (int i = 0; i < STEPS; i++)
        for (int k = 0; k < 2 * STEPS; k++) {
            double from_normal = (i + 0.5) * PI / 2 / STEPS, around = (k + 0.5) * PI / STEPS;
            double radius = sin(from_normal);
            rst_vec3 l = vec3(radius * cos(around), radius * sin(around), cos(from_normal));
            sum += light(l) * radius * (roughness < 0 ? l.z / PI : ggx_lobe(roughness, v, l));
        }
    return sum * PI * PI / 2 / STEPS / STEPS;
}

static rst_environment *environment_of(radiance *light) {
    static float pixels[PANORAMA_ROWS][2 * PANORAMA_ROWS][3];
    for (int y = 0; y < PANORAMA_ROWS; y++)
        for (int x = 0; x < 2 * PANORAMA_ROWS; x++) {
            double down = (y + 0.5) * PI / PANORAMA_ROWS,
                   around = (x + 0.5) * PI / PANORAMA_ROWS - PI;
            float level =
                (float)light(vec3(sin(down) * cos(around), cos(down), sin(down) * sin(around)));
            pixels[y][x][0] = pixels[y][x][1] = pixels[y][x][2] = level;
        }
    rst_environment *made =
        rst_environment_create(&pixels[0][0][0], 2 * PANORAMA_ROWS, PANORAMA_ROWS, NULL);
    assert_non_null(made);
    return made;
}

static void white_vanishes_in_a_furnace(void **state) {
    (void)state;
    swatch s;
    open_swatch(&s);
    rst_environment *furnace = environment_of(even);
    s.look.environment = furnace;
    for (int metal = 0; metal < 2; metal++)
        for (int tenths = 0; tenths <= 10; tenths++)
            for (int angle = 0; angle < 90; angle += 17)
                expect_near(light_of(&s, WHITE((float)metal, (float)tenths / 10), tilted(angle)).y,
                            1, 0.004);
    rst_environment_destroy(&furnace);
    canvas_close(&s.c);
}

// What one bounce loses is put back, so the lobe is divided by its integral.
static void a_highlight_is_the_ggx_lobe(void **state) {
    (void)state;
    swatch s;
    open_swatch(&s);
    rst_light sun = {.color = {1, 1, 1}, .intensity = 2, .physical = true};
    s.c.params.lights = &sun;
    s.c.params.light_count = 1;
    for (int tenths = 3; tenths <= 10; tenths += 2)
        for (int angle = 0; angle < 80; angle += 35) {
            double roughness = tenths / 10.0, kept = integrate(even, roughness, tilted(angle));
            for (int from = -70; from < 60; from += 35) {
                sun.direction = vec3_scale(tilted(from), -1);
                double wanted = 2 * ggx_lobe(roughness, tilted(angle), tilted(from)) / kept;
                expect_near(light_of(&s, WHITE(1, (float)roughness), tilted(angle)).x, wanted,
                            0.025 * wanted);
            }
        }
    canvas_close(&s.c);
}

static void an_environment_is_reflected_as_its_integral(void **state) {
    (void)state;
    swatch s;
    open_swatch(&s);
    rst_environment *room = environment_of(uneven);
    s.look.environment = room;
    const rst_vec3 head_on = {0, 0, 1};
    for (int tenths = 3; tenths <= 10; tenths++) {
        double roughness = tenths / 10.0;
        double wanted = integrate(uneven, roughness, head_on) / integrate(even, roughness, head_on);
        expect_near(light_of(&s, WHITE(1, (float)roughness), head_on).x, wanted, 0.07 * wanted);
    }
    rst_vec3 eye = vec3_normalize(vec3(0.4, -0.5, 0.8)), mirrored = vec3(-eye.x, -eye.y, eye.z);
    expect_near(light_of(&s, WHITE(1, 0), eye).x, uneven(mirrored), 0.03);

    s.c.params.shading = RST_SHADING_PHONG;
    const rst_material_params *chalk = rst_material_params(.diffuse = {1, 1, 1});
    expect_near(light_of(&s, chalk, head_on).x, integrate(uneven, -1, head_on), 0.01);

    // A quarter turn counter-clockwise brings what was toward -X to +Z.
    s.c.params.shading = RST_SHADING_PBR;
    s.look.environment_turn = 90;
    s.look.environment_intensity = 3;
    expect_near(light_of(&s, WHITE(1, 0), head_on).x, 3 * uneven(vec3(-1, 0, 0)), 0.01);
    rst_environment_destroy(&room);
    canvas_close(&s.c);
}

// The built-in studio lights matte surfaces by a polynomial, and its picture shows the same light.
static void the_studio_lights_as_it_looks(void **state) {
    (void)state;
    enum { SIDE = 64 };
    static float seen[SIDE * SIDE * 4];
    swatch s;
    open_swatch(&s);
    const rst_light dark = {.direction = {0, 0, -1}};
    s.look = (rst_look_params){.surroundings = RST_SURROUNDINGS_STUDIO, .environment_turn = 25};
    s.c.params.lights = &dark;
    s.c.params.light_count = 1;
    s.c.params.shading = RST_SHADING_PHONG;
    double found = light_of(&s, rst_material_params(.diffuse = {1, 1, 1}), vec3(0, 0, 1)).y;

    rst_image *image = rst_image_create(SIDE, SIDE, NULL);
    s.c.params.background = RST_BACKGROUND_ENVIRONMENT;
    s.c.params.outputs.linear = seen;
    rst_camera camera = {.target = {0, 0, 1}, .fov = 160, .near_plane = 1, .far_plane = 2};
    assert_true(rst_render(s.c.renderer, NULL, &camera, &s.c.params, image, NULL));
    double sum = 0, weights = 0, reach = tan(80 * PI / 180);
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++) {
            double slope = reach * hypot((2 * x + 1.0) / SIDE - 1, (2 * y + 1.0) / SIDE - 1);
            sum += seen[4 * (y * SIDE + x) + 1] / pow(1 + slope * slope, 2);
            weights += 1 / pow(1 + slope * slope, 2);
        }
    expect_near(found, sum / weights, 0.06 * found);
    rst_image_destroy(&image);
    canvas_close(&s.c);
}

static void a_physical_lamp_falls_off_with_the_square(void **state) {
    (void)state;
    swatch s;
    open_swatch(&s);
    s.c.params.shading = RST_SHADING_PHONG;
    rst_light bulb = {RST_LIGHT_POINT, {1, 1, 1}, 5, .position = {0, 0, 2}, .physical = true};
    s.c.params.lights = &bulb;
    s.c.params.light_count = 1;
    const rst_material_params *chalk = rst_material_params(.diffuse = {1, 1, 1});
    expect_near(light_of(&s, chalk, vec3(0, 0, 1)).x, 5 / (4 * PI), 1e-3);
    bulb.range = 4;
    expect_near(light_of(&s, chalk, vec3(0, 0, 1)).x, 5 / (4 * PI) * (1 - 1.0 / 16), 1e-3);
    canvas_close(&s.c);
}

// Khronos's reference code, in doubles.
static rst_vec3 neutral(rst_vec3 c) {
    double least = fmin(c.x, fmin(c.y, c.z)),
           offset = least < 0.08 ? least - 6.25 * least * least : 0.04;
    c = vec3_sub(c, vec3(offset, offset, offset));
    double peak = fmax(c.x, fmax(c.y, c.z));
    if (peak < 0.76)
        return c;
    double new_peak = 1 - 0.24 * 0.24 / (peak + 0.24 - 0.76);
    return vec3_mix(vec3(new_peak, new_peak, new_peak), vec3_scale(c, new_peak / peak),
                    1 / (0.15 * (peak - new_peak) + 1));
}

static void exposure_comes_before_the_neutral_tone_map(void **state) {
    (void)state;
    swatch s;
    open_swatch(&s);
    s.look.tone_map = RST_TONE_MAP_NEUTRAL;
    for (int stops = -3; stops <= 6; stops++) {
        s.look.exposure = (float)stops;
        rst_vec3 wanted =
            vec3_scale(vec3(to_linear(0.9), to_linear(0.5), to_linear(0.3)), 1.5 * exp2(stops));
        rst_vec3 found = light_of(
            &s, rst_material_params(.emission = {0.9F, 0.5F, 0.3F}, .emission_strength = 1.5F),
            vec3(0, 0, 1));
        expect_near(found.x, wanted.x, 1e-4 * wanted.x);
        expect_linear(&s.c, 0, 0, neutral(wanted), 1);
    }
    canvas_close(&s.c);
}

static void bad_looks_are_refused(void **state) {
    (void)state;
    const rst_look_params looks[] = {{.exposure = NAN},
                                     {.tone_map = (rst_tone_map)9},
                                     {.environment_intensity = -1},
                                     {.environment_turn = INFINITY},
                                     {.reserved = {1}}};
    canvas c = canvas_open(SIZE, SIZE);
    for (size_t i = 0; i < sizeof looks / sizeof *looks; i++) {
        rst_error error;
        c.params.look = &looks[i];
        assert_false(rst_render(c.renderer, c.scene, &c.camera, &c.params, c.image, &error));
        assert_int_equal(error.status, RST_ERROR_ARGUMENT);
    }
    assert_null(rst_environment_create((float[3]){0}, 0, 1, NULL));
    canvas_close(&c);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(white_vanishes_in_a_furnace),
        cmocka_unit_test(a_highlight_is_the_ggx_lobe),
        cmocka_unit_test(an_environment_is_reflected_as_its_integral),
        cmocka_unit_test(the_studio_lights_as_it_looks),
        cmocka_unit_test(a_physical_lamp_falls_off_with_the_square),
        cmocka_unit_test(exposure_comes_before_the_neutral_tone_map),
        cmocka_unit_test(bad_looks_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
