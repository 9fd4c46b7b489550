// What rst_render and rst_pick make of every kind of camera.
#include "support.h"

#include <stdlib.h>
#include <string.h>

enum { WIDTH = 121, HEIGHT = 75 };

static const rst_box cube = {{-1, -1, -1}, {1, 1, 1}};

// An image with all of its outputs.
typedef struct picture {
    rst_image *image;
    rst_outputs outputs;
    int width, height;
} picture;

static picture draw(rst_renderer *renderer, const rst_scene *scene, const rst_camera *camera,
                    rst_render_params params, int width, int height) {
    size_t count = (size_t)width * (size_t)height;
    params.outputs = (rst_outputs){.depth = calloc(count, sizeof(float)),
                                   .normals = calloc(count, 3 * sizeof(float)),
                                   .parts = calloc(count, sizeof(uint32_t)),
                                   .linear = calloc(count, 4 * sizeof(float))};
    picture drawn = {rst_image_create(width, height, NULL), params.outputs, width, height};
    if (params.background == RST_BACKGROUND_SKY)
        params.outputs.linear = NULL;
    rst_error error;
    if (!rst_render(renderer, scene, camera, &params, drawn.image, &error))
        fail_msg("%s", error.message);
    return drawn;
}

static void discard(picture *p) {
    rst_image_destroy(&p->image);
    free(p->outputs.depth);
    free(p->outputs.normals);
    free(p->outputs.parts);
    free(p->outputs.linear);
}

static uint8_t *pixel(const picture *p, int x, int y) {
    return rst_image_row(p->image, y) + 4 * x;
}

static void assert_is_crop(const picture *part, const picture *whole, int x, int y) {
    size_t bytes = 4 * (size_t)part->width;
    for (int row = 0; row < part->height; row++) {
        int own = row * part->width, other = (y + row) * whole->width + x;
        assert_memory_equal(pixel(part, 0, row), pixel(whole, x, y + row), bytes);
        assert_memory_equal(part->outputs.depth + own, whole->outputs.depth + other, bytes);
        assert_memory_equal(part->outputs.parts + own, whole->outputs.parts + other, bytes);
        assert_memory_equal(part->outputs.normals + 3 * own, whole->outputs.normals + 3 * other,
                            3 * bytes);
        assert_memory_equal(part->outputs.linear + 4 * own, whole->outputs.linear + 4 * other,
                            4 * bytes);
    }
}

static void a_region_is_a_crop_under_every_camera(void **state) {
    static const rst_rect regions[] = {
        {37, 11, 51, 43}, {0, 36, WIDTH, 3}, {60, 37, 1, 1}, {100, 60, 21, 15}};
    rst_scene *scene = box_scene(cube);
    add_box(scene, (rst_box){{-2, -1.2, -2}, {2, -1, 2}}, (rst_color){0.2F, 0.7F, 0.3F});
    rst_camera camera;
    for (size_t i = 0; sample_camera(i, &camera); i++) {
        rst_render_params params = {.frame_width = WIDTH,
                                    .frame_height = HEIGHT,
                                    .samples = i % 2 ? 4 : 1,
                                    .background = (rst_background)(i % 3)};
        picture whole = draw(*state, scene, &camera, params, WIDTH, HEIGHT);
        for (size_t k = 0; k < COUNT_OF(regions); k++) {
            params.region_x = regions[k].x;
            params.region_y = regions[k].y;
            picture part =
                draw(*state, scene, &camera, params, regions[k].width, regions[k].height);
            assert_is_crop(&part, &whole, regions[k].x, regions[k].y);
            discard(&part);
        }
        discard(&whole);
    }
    rst_scene_destroy(&scene);
}

static void every_instruction_set_gives_the_same_picture(void **state) {
    rst_scene *scene = box_scene(cube);
    rst_camera camera;
    for (rst_isa isa = RST_ISA_PORTABLE; rst_isa_name(isa); isa++) {
        if (!rst_isa_available(isa))
            continue;
        rst_renderer *other =
            rst_renderer_create(rst_renderer_params(.threads = 1, .isa = isa), NULL);
        for (size_t i = 0; sample_camera(i, &camera); i++) {
            rst_render_params params = {.samples = 4, .background = (rst_background)(i % 3)};
            picture first = draw(*state, scene, &camera, params, WIDTH, HEIGHT);
            picture second = draw(other, scene, &camera, params, WIDTH, HEIGHT);
            assert_is_crop(&first, &second, 0, 0);
            discard(&first);
            discard(&second);
        }
        rst_renderer_destroy(&other);
    }
    rst_scene_destroy(&scene);
}

static void linear_light_is_the_picture_before_encoding(void **state) {
    rst_scene *scene = rst_scene_create(NULL);
    add_box(scene, cube, (rst_color){0.9F, 0.5F, 0.2F});
    rst_render_params params = {
        .shading = RST_SHADING_UNLIT, .samples = 4, .background = RST_BACKGROUND_TRANSPARENT};
    rst_camera camera;
    for (size_t i = 0; sample_camera(i, &camera); i++) {
        picture drawn = draw(*state, scene, &camera, params, WIDTH, HEIGHT);
        for (int at = 0; at < WIDTH * HEIGHT; at++) {
            const uint8_t *bytes = pixel(&drawn, at % WIDTH, at / WIDTH);
            const float *linear = drawn.outputs.linear + 4 * at;
            assert_near(255 * linear[3], bytes[3], 1.5);
            if (bytes[3] > 0 && camera.stereo != RST_STEREO_ANAGLYPH)
                assert_near(linear[1], pow((bytes[1] / 255.0 + 0.055) / 1.055, 2.4), 0.01);
        }
        discard(&drawn);
    }
    rst_scene_destroy(&scene);
}

// So narrow a picture needs far more of the cube than it has pixels, and is cut into tiles.
static void tiles_leave_no_trace(void **state) {
    rst_scene *room = box_scene(cube);
    rst_camera camera = {.target = {0.4, 0.3, -1}, .projection = RST_PROJECTION_PANORAMA};
    rst_render_params params = {.frame_width = 900, .frame_height = 20};
    picture whole = draw(*state, room, &camera, params, 900, 20);
    params.region_x = 430;
    picture part = draw(*state, room, &camera, params, 40, 20);
    assert_is_crop(&part, &whole, 430, 0);
    for (int at = 0; at < 900 * 20; at++)
        assert_int_equal(whole.outputs.parts[at], 1);
    discard(&part);
    discard(&whole);
    rst_scene_destroy(&room);
}

static void a_viewport_holds_the_whole_picture_and_leaves_the_rest(void **state) {
    rst_scene *scene = box_scene(cube);
    rst_render_params params = {.shading = RST_SHADING_UNLIT, .background = RST_BACKGROUND_COLOR};
    rst_camera camera;
    for (size_t i = 0; sample_camera(i, &camera); i++) {
        params.viewport = (rst_rect){0};
        picture alone = draw(*state, scene, &camera, params, 64, 48);
        params.viewport = (rst_rect){70, -5, 64, 48};
        picture placed = draw(*state, scene, &camera, params, WIDTH, HEIGHT);
        int differing = 0;
        for (int y = 0; y < HEIGHT; y++) {
            for (int x = 0; x < WIDTH; x++) {
                bool inside = x >= 70 && y < 43;
                assert_int_equal(pixel(&placed, x, y)[3], inside ? 255 : 0);
                differing +=
                    inside && memcmp(pixel(&placed, x, y), pixel(&alone, x - 70, y + 5), 4) != 0;
            }
        }
        assert_in_range(differing, 0, 2); // an edge may round to the other side of a pixel
        discard(&alone);
        discard(&placed);
    }
    rst_scene_destroy(&scene);
}

// The mean of the pixel centres in a viewport, weighted by their brightness.
static rst_vec3 centroid(const picture *p, rst_rect viewport, int channel) {
    rst_vec3 sum = {0, 0, 0};
    for (int y = viewport.y; y < viewport.y + viewport.height; y++)
        for (int x = viewport.x; x < viewport.x + viewport.width; x++)
            sum = vec3_add(sum, vec3_scale(vec3(x + 0.5, y + 0.5, 1), pixel(p, x, y)[channel]));
    return vec3_scale(sum, 1 / sum.z);
}

static void a_marker_is_drawn_where_trace_puts_it(void **state) {
    rst_vec3 marker = {0.6, -0.5, 0.4}, reach = {0.05, 0.05, 0.05};
    rst_scene *scene = box_scene((rst_box){vec3_sub(marker, reach), vec3_add(marker, reach)});
    add_box(scene, (rst_box){cube.min, {-0.9, -0.9, -0.9}}, (rst_color){0, 0, 0});
    add_box(scene, (rst_box){{0.9, 0.9, 0.9}, cube.max}, (rst_color){0, 0, 0});
    rst_render_params params = {
        .shading = RST_SHADING_UNLIT, .background = RST_BACKGROUND_COLOR, .samples = 4};
    rst_camera camera;
    for (size_t i = 0; sample_camera(i, &camera); i++) {
        picture drawn = draw(*state, scene, &camera, params, 600, 360);
        rst_trace trace = {.picture_count = 1};
        for (int k = 0; k < trace.picture_count; k++) {
            assert_true(rst_camera_trace(&camera, scene, 600, 360, k, marker, &trace, NULL));
            // In an anaglyph, red is the first picture and green the second.
            rst_vec3 found = centroid(&drawn, trace.viewport, k % 2);
            assert_near(found.x, trace.window.x, 0.3);
            assert_near(found.y, trace.window.y, 0.3);
        }
        discard(&drawn);
    }
    rst_scene_destroy(&scene);
}

static void assert_pixel_shows_its_ray(rst_renderer *renderer, const rst_scene *scene,
                                       const rst_camera *camera, const picture *drawn, int x,
                                       int y) {
    rst_hit picked, cast = {0};
    rst_ray legs[8];
    assert_true(
        rst_pick(renderer, scene, camera,
                 rst_render_params(.frame_width = drawn->width, .frame_height = drawn->height), x,
                 y, &picked, NULL));
    int count = rst_camera_get_bent_ray(camera, scene, drawn->width, drawn->height, x + 0.5,
                                        y + 0.5, legs, 8, NULL);
    for (int i = 0; i < count && !cast.node; i++)
        rst_scene_cast_ray(scene, legs[i].origin, legs[i].direction,
                           i + 1 < count ? distance(legs[i].origin, legs[i + 1].origin) : INFINITY,
                           &cast);
    assert_non_null(cast.node);
    bool planar = camera->projection <= RST_PROJECTION_ORTHOGRAPHIC;
    double tolerance = planar ? 1e-3 : 0.05; // a cube's pixels are not the picture's
    assert_near(distance(picked.position, cast.position), 0, tolerance);

    int at = y * drawn->width + x;
    const float *normal = &drawn->outputs.normals[3 * at];
    double depth = planar
                       ? -trace_of(camera, scene, drawn->width, drawn->height, cast.position).eye.z
                       : cast.distance;
    assert_near(drawn->outputs.depth[at], depth, tolerance);
    assert_near(distance(vec3(normal[0], normal[1], normal[2]), cast.normal), 0, 1e-3);
    assert_int_equal(drawn->outputs.parts[at], cast.part + 1);
}

static void picks_and_outputs_agree_with_a_cast_ray(void **state) {
    rst_scene *scene = box_scene(cube);
    rst_camera camera;
    for (size_t i = 0; sample_camera(i, &camera); i++) {
        picture drawn = draw(*state, scene, &camera, (rst_render_params){0}, 300, 200);
        rst_vec3 at = trace_of(&camera, scene, 300, 200, vec3(0.3, 0.4, 0.9)).window;
        assert_pixel_shows_its_ray(*state, scene, &camera, &drawn, (int)at.x, (int)at.y);
        assert_true(isinf(drawn.outputs.depth[0]));
        discard(&drawn);
    }
    rst_scene_destroy(&scene);
}

// Every pixel must show the room at the distance that geometry gives, in its depth and its grey.
// The camera is turned, so that the room's edges are not those of its own cube.
static void assert_seamless_room(const picture *drawn, const rst_scene *room,
                                 const rst_camera *camera) {
    for (int y = 0; y < drawn->height; y++) {
        for (int x = 0; x < drawn->width; x++) {
            rst_ray ray;
            rst_camera_get_ray(camera, room, drawn->width, drawn->height, x + 0.5, y + 0.5, &ray,
                               NULL);
            rst_vec3 d = ray.direction;
            if (vec3_is_zero(d)) {
                assert_int_equal(pixel(drawn, x, y)[3], 0);
                continue;
            }
            assert_int_equal(pixel(drawn, x, y)[3], 255);
            double wall = 1 / fmax(fabs(d.x), fmax(fabs(d.y), fabs(d.z)));
            assert_near(drawn->outputs.depth[y * drawn->width + x], wall, 0.03);
            assert_near(pixel(drawn, x, y)[1], 255 * (2.5 - wall) / 2, 4);
        }
    }
}

static void all_around_there_is_no_seam(void **state) {
    rst_scene *room = box_scene(cube);
    rst_render_params params = {.shading = RST_SHADING_DEPTH,
                                .background = RST_BACKGROUND_TRANSPARENT};
    rst_camera camera = {
        .target = {0.4, 0.3, -1}, .roll = 20, .fov = 360, .near_plane = 0.5, .far_plane = 2.5};
    for (camera.projection = RST_PROJECTION_FISHEYE; camera.projection <= RST_PROJECTION_PANORAMA;
         camera.projection++) {
        picture drawn = draw(*state, room, &camera, params, 530, 265);
        assert_seamless_room(&drawn, room, &camera);
        discard(&drawn);
    }
    rst_scene_destroy(&room);
}

static void an_anaglyph_mixes_the_two_eyes_in_either_byte_order(void **state) {
    rst_scene *scene = box_scene(cube);
    rst_camera camera = {.eye = {2, 2, 4}, .eye_separation = 1, .stereo = RST_STEREO_LEFT};
    picture left = draw(*state, scene, &camera, (rst_render_params){0}, WIDTH, HEIGHT);
    camera.stereo = RST_STEREO_RIGHT;
    picture right = draw(*state, scene, &camera, (rst_render_params){0}, WIDTH, HEIGHT);
    camera.stereo = RST_STEREO_ANAGLYPH;
    static uint8_t mixed[HEIGHT][WIDTH][4];
    rst_image *image = rst_image_wrap(mixed, WIDTH, HEIGHT, sizeof mixed[0], RST_PIXELS_BGRA, NULL);
    assert_true(rst_render(*state, scene, &camera, NULL, image, NULL));
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            uint8_t expected[] = {pixel(&right, x, y)[2], pixel(&right, x, y)[1],
                                  pixel(&left, x, y)[0], 255};
            assert_memory_equal(mixed[y][x], expected, 4);
        }
    }
    rst_image_destroy(&image);
    discard(&left);
    discard(&right);
    rst_scene_destroy(&scene);
}

static void one_pixel_is_enough_for_every_camera(void **state) {
    rst_scene *scene = box_scene(cube);
    rst_camera camera;
    for (size_t i = 0; sample_camera(i, &camera); i++) {
        picture drawn = draw(*state, scene, &camera, (rst_render_params){0}, 1, 1);
        assert_int_equal(pixel(&drawn, 0, 0)[3], 255);
        discard(&drawn);
    }
    rst_scene_destroy(&scene);
}

static uint32_t next_random(uint32_t *seed) {
    *seed = *seed * 1664525U + 1013904223U;
    return *seed >> 8;
}

static void spoil(rst_camera *c, uint32_t *seed) {
    static const double extremes[] = {0,   -1,  1e-320, 1e-160, 1e-20,    179.9999,
                                      360, 1e9, -1e29,  1e300,  INFINITY, NAN};
    double *const fields[] = {&c->eye.x,
                              &c->target.y,
                              &c->up.z,
                              &c->view_up.x,
                              &c->roll,
                              &c->fov,
                              &c->height,
                              &c->aspect,
                              &c->window.left,
                              &c->window.top,
                              &c->shift_x,
                              &c->oblique_scale,
                              &c->near_plane,
                              &c->far_plane,
                              &c->view_matrix.m[0][0],
                              &c->projection_matrix.m[2][3],
                              &c->convergence,
                              &c->eye_separation};
    double *field = fields[next_random(seed) % COUNT_OF(fields)];
    *field = extremes[next_random(seed) % COUNT_OF(extremes)];
}

static void extreme_cameras_draw_or_say_why_not(void **state) {
    rst_scene *scene = box_scene(cube);
    rst_image *image = rst_image_create(12, 9, NULL);
    uint32_t seed = 1;
    int drawn = 0, refused = 0;
    rst_camera camera;
    for (int round = 0; round < 100; round++) {
        for (size_t i = 0; sample_camera(i, &camera); i++) {
            spoil(&camera, &seed);
            spoil(&camera, &seed);
            if (round % 3 == 0)
                rst_camera_frame(&camera, scene, rst_framing_params(.keep_direction = round % 2));
            rst_error error = {0};
            bool fine = rst_render(*state, scene, &camera, NULL, image, &error);
            assert_int_equal(error.status, fine ? RST_OK : RST_ERROR_ARGUMENT);
            drawn += fine;
            refused += !fine;
        }
    }
    assert_true(drawn > 500 && refused > 500);
    rst_image_destroy(&image);
    rst_scene_destroy(&scene);
}

static void bad_frames_are_refused_by_name(void **state) {
    static const struct {
        const char *words;
        rst_render_params params;
    } cases[] = {
        {"a frame must", {.frame_width = -1}},
        {"a frame must", {.frame_height = RST_MAX_IMAGE_SIZE + 1}},
        {"the region", {.region_x = 1}},
        {"the region", {.frame_width = 99, .frame_height = 99, .region_y = -1}},
        {"the viewport", {.viewport = {1, 1, 0, 5}}},
        {"the viewport", {.viewport = {INT32_MAX, 0, 5, 5}}},
        {"draws need", {.draw_count = 1}},
    };
    rst_camera camera = {.eye = {0, 0, 1}, .projection = RST_PROJECTION_PANORAMA};
    rst_image *image = rst_image_create(8, 8, NULL);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rst_error error;
        assert_false(rst_render(*state, NULL, &camera, &cases[i].params, image, &error));
        assert_non_null(strstr(error.message, cases[i].words));
    }
    rst_image_destroy(&image);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_region_is_a_crop_under_every_camera),
        cmocka_unit_test(every_instruction_set_gives_the_same_picture),
        cmocka_unit_test(linear_light_is_the_picture_before_encoding),
        cmocka_unit_test(tiles_leave_no_trace),
        cmocka_unit_test(a_viewport_holds_the_whole_picture_and_leaves_the_rest),
        cmocka_unit_test(a_marker_is_drawn_where_trace_puts_it),
        cmocka_unit_test(picks_and_outputs_agree_with_a_cast_ray),
        cmocka_unit_test(all_around_there_is_no_seam),
        cmocka_unit_test(an_anaglyph_mixes_the_two_eyes_in_either_byte_order),
        cmocka_unit_test(one_pixel_is_enough_for_every_camera),
        cmocka_unit_test(extreme_cameras_draw_or_say_why_not),
        cmocka_unit_test(bad_frames_are_refused_by_name),
    };
    return cmocka_run_group_tests(tests, create_renderer, destroy_renderer);
}
