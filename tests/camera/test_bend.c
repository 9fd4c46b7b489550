// Cameras whose rays bend, against rays that are followed here by hand.
#include "support.h"

#include <string.h>

enum { WIDTH = 96, HEIGHT = 64, PIXELS = WIDTH * HEIGHT };

// A floor, a wall that hides all behind it from the eye, and a thing to either side behind that.
static const rst_box boxes[] = {{{-30, -1.2, -30}, {30, -1, 2}},
                                {{-1.5, -1, -4.1}, {1.5, 1.3, -3.9}},
                                {{-1.9, -1, -9.5}, {-0.9, 0.4, -8.5}},
                                {{0.7, -1, -9}, {1.8, 0.8, -8}}};
enum { LEFT_THING = 3, RIGHT_THING = 4 }; // as in the outputs' parts

// At the origin, with the world's axes. Bends are given from near to far.
#define LENS .target = {0, 0, -1}, .fov = 90
static const rst_camera cameras[] = {
    {LENS, .bends = {{3, 2, 0.5F, -0.5F, RST_BEND_WHOLE}}},
    {LENS, .bends = {{2, 0, 1, 0, RST_BEND_WHOLE},
                     {4.5F, -2, 1, 1, RST_BEND_WHOLE},
                     {7, 3, 4, -3, RST_BEND_WHOLE}}},
    {LENS, .bends = {{4.5F, -4, 0, -1, RST_BEND_LEFT}, {4.5F, 4, 0, -1, RST_BEND_RIGHT}}},
    {LENS, .bends = {{2.5F, 0, 0.5F, 0, RST_BEND_WHOLE}, {5, 3, 1, 0, RST_BEND_RIGHT}}},
};
enum { SPLIT = 2 };

typedef struct frame {
    uint8_t color[PIXELS][4];
    float depth[PIXELS], linear[PIXELS][4];
    uint32_t parts[PIXELS];
} frame;

static void draw(rst_renderer *renderer, const rst_scene *scene, const rst_camera *camera,
                 int samples, frame *out) {
    rst_image *image = rst_image_wrap(out->color, WIDTH, HEIGHT, 4 * WIDTH, RST_PIXELS_RGBA, NULL);
    rst_render_params params = {
        .shading = RST_SHADING_UNLIT,
        .background = RST_BACKGROUND_COLOR,
        .samples = samples,
        .outputs = {.depth = out->depth, .parts = out->parts, .linear = out->linear[0]}};
    rst_error error;
    if (!rst_render(renderer, scene, camera, &params, image, &error))
        fail_msg("%s", error.message);
    rst_image_destroy(&image);
}

static rst_scene *make_scene(void) {
    rst_scene *scene = rst_scene_create(NULL);
    for (size_t i = 0; i < COUNT_OF(boxes); i++)
        add_box(scene, boxes[i], (rst_color){i & 1, i >> 1, 0.5F});
    return scene;
}

// `slope` has a z of -1, so the result is a depth from `from`.
static double enter_box(rst_box box, rst_vec3 from, rst_vec3 slope) {
    rst_vec3 low = vec3_sub(box.min, from), high = vec3_sub(box.max, from);
    double x[] = {low.x / slope.x, high.x / slope.x}, y[] = {low.y / slope.y, high.y / slope.y};
    double enter = fmax(fmax(fmin(x[0], x[1]), fmin(y[0], y[1])), -high.z);
    double leave = fmin(fmin(fmax(x[0], x[1]), fmax(y[0], y[1])), -low.z);
    return enter <= leave && enter >= 0 ? enter : INFINITY;
}

// Returns the part that the pixel's centre sees, and where.
static uint32_t follow(const rst_camera *camera, int pixel, rst_vec3 *point) {
    int x = pixel % WIDTH, y = pixel / WIDTH;
    rst_vec3 from = {0, 0, 0};
    rst_vec3 slope = {(2.0 * x + 1 - WIDTH) / HEIGHT, (HEIGHT - 2.0 * y - 1) / HEIGHT, -1};
    for (const rst_bend *bend = camera->bends;; bend++) {
        if (bend->kind == (x < WIDTH / 2 ? RST_BEND_RIGHT : RST_BEND_LEFT))
            continue;
        double reach = bend->distance > 0 ? bend->distance + from.z : 1000;
        uint32_t part = 0;
        for (uint32_t i = 0; i < COUNT_OF(boxes); i++) {
            double depth = enter_box(boxes[i], from, slope);
            part = depth < reach ? i + 1 : part;
            reach = fmin(reach, depth);
        }
        *point = from = vec3_add(from, vec3_scale(slope, reach));
        if (part || bend->distance == 0)
            return part;
        slope = vec3_sub(from, vec3(bend->x, bend->y, bend->z));
        slope = vec3_scale(slope, -1 / slope.z);
    }
}

static void assert_pick_and_trace(rst_renderer *renderer, const rst_scene *scene,
                                  const rst_camera *camera, int pixel, rst_vec3 point) {
    int x = pixel % WIDTH, y = pixel / WIDTH;
    rst_hit hit;
    assert_true(rst_pick(renderer, scene, camera,
                         rst_render_params(.frame_width = WIDTH, .frame_height = HEIGHT), x, y,
                         &hit, NULL));
    assert_near(distance(hit.position, point), 0, 0.02);
    assert_near(hit.distance, vec3_length(point), 0.02);
    rst_trace trace = trace_of(camera, scene, WIDTH, HEIGHT, point);
    assert_int_equal(trace.clipped_by, 0);
    assert_same_point(trace.eye, point);
    // A point that both halves see is traced to the left one.
    if (x < WIDTH / 2 || trace.window.x >= WIDTH / 2.0) {
        assert_near(trace.window.x, x + 0.5, 1e-6);
        assert_near(trace.window.y, y + 0.5, 1e-6);
    }
}

static void each_pixel_shows_what_its_bent_ray_meets(void **state) {
    static frame drawn;
    rst_scene *scene = make_scene();
    for (size_t i = 0; i < COUNT_OF(cameras); i++) {
        draw(*state, scene, &cameras[i], 1, &drawn);
        int wrong = 0;
        for (int pixel = 0; pixel < PIXELS; pixel++) {
            rst_vec3 point;
            uint32_t part = follow(&cameras[i], pixel, &point);
            bool right =
                drawn.parts[pixel] == part &&
                (part ? fabs(drawn.depth[pixel] / -point.z - 1) < 0.01 : isinf(drawn.depth[pixel]));
            wrong += !right;
            if (right && part && pixel % 97 == 0 && point.z > -12)
                assert_pick_and_trace(*state, scene, &cameras[i], pixel, point);
        }
        assert_in_range(wrong, 0, PIXELS / 500); // centres that lie on an edge
    }
    rst_scene_destroy(&scene);
}

static int count_part(const frame *drawn, uint32_t part) {
    int count = 0;
    for (int pixel = 0; pixel < PIXELS; pixel++)
        count += drawn->parts[pixel] == part;
    return count;
}

static void two_hidden_things_show_at_once(void **state) {
    static frame straight, bent;
    rst_scene *scene = make_scene();
    draw(*state, scene, &(rst_camera){LENS}, 1, &straight);
    draw(*state, scene, &cameras[SPLIT], 1, &bent);
    for (uint32_t part = LEFT_THING; part <= RIGHT_THING; part++) {
        assert_int_equal(count_part(&straight, part), 0);
        assert_true(count_part(&bent, part) > 4);
    }
    rst_scene_destroy(&scene);
}

static void the_birds_eye_sees_over_a_wall_and_keeps_the_foreground(void **state) {
    static frame straight, bent;
    rst_scene *scene = make_scene();
    draw(*state, scene, &(rst_camera){LENS}, 1, &straight);
    draw(*state, scene, &(rst_camera){LENS, .bends = {{4.5F, .kind = RST_BEND_BIRDS_EYE}}}, 1,
         &bent);
    assert_true(count_part(&bent, LEFT_THING) > 4 && count_part(&bent, RIGHT_THING) > 4);
    for (int pixel = 0; pixel < PIXELS; pixel++)
        if (straight.depth[pixel] < 4.4)
            assert_memory_equal(bent.color[pixel], straight.color[pixel], 4);
    rst_scene_destroy(&scene);
}

// Any sample that slipped between two legs would show the black box around the white one.
static void there_is_no_seam_with_any_number_of_samples(void **state) {
    static frame drawn;
    rst_scene *scene = box_scene((rst_box){{-2, -1, -12}, {2.5, 1.5, 1}});
    add_box(scene, (rst_box){{-3, -2, -13}, {3, 2, 2}}, (rst_color){0, 0, 0});
    for (size_t i = 0; i < 4 * COUNT_OF(cameras); i++) {
        draw(*state, scene, &cameras[i / 4], (int[]){1, 4, 8, 16}[i % 4], &drawn);
        for (int pixel = 0; pixel < PIXELS; pixel++) {
            assert_memory_equal(drawn.color[pixel], "\xff\xff\xff\xff", 4);
            assert_near(drawn.linear[pixel][1], 1, 0.01);
        }
    }
    rst_scene_destroy(&scene);
}

static void rays_that_go_on_from_the_eye_change_nothing(void **state) {
    static frame straight, bent;
    rst_scene *scene = make_scene();
    rst_camera camera = {.eye = {1, 2, 3}, .target = {0, 0, -5}, .roll = 10};
    draw(*state, scene, &camera, 4, &straight);
    camera.bends[0] = (rst_bend){7, 1, 2, 3, RST_BEND_WHOLE};
    draw(*state, scene, &camera, 4, &bent);
    int differing = 0;
    for (int pixel = 0; pixel < PIXELS; pixel++)
        differing += fabs(bent.color[pixel][0] - (double)straight.color[pixel][0]) > 1 ||
                     bent.parts[pixel] != straight.parts[pixel];
    assert_in_range(differing, 0, PIXELS / 500);
    rst_scene_destroy(&scene);
}

static void a_ray_has_a_leg_for_each_bend(void **state) {
    (void)state;
    rst_ray legs[4];
    assert_int_equal(
        rst_camera_get_bent_ray(&cameras[0], NULL, WIDTH, HEIGHT, 64, 32, legs, 4, NULL), 2);
    assert_same_point(legs[0].direction, vec3_normalize(vec3(0.5, 0, -1)));
    assert_same_point(legs[1].origin, vec3(1.5, 0, -3));
    assert_same_point(legs[1].direction, vec3_normalize(vec3(-0.5, -0.5, -2.5)));
}

static void impossible_bends_are_refused(void **state) {
    (void)state;
    static const struct {
        const char *words;
        rst_camera camera;
    } cases[] = {
        {"before its plane", {LENS, .bends = {{3, 0, 1, -3, RST_BEND_WHOLE}}}},
        {"above 0", {LENS, .bends = {{-1, 0, 0, 0, RST_BEND_WHOLE}}}},
        {"finite", {LENS, .bends = {{1, NAN, 0, 0, RST_BEND_WHOLE}}}},
        {"cannot bend",
         {LENS, .projection = RST_PROJECTION_FISHEYE, .bends = {{1, 0, 0, 0, RST_BEND_WHOLE}}}},
        {"only once",
         {LENS, .bends = {{1, .kind = RST_BEND_BIRDS_EYE}, {2, .kind = RST_BEND_BIRDS_EYE}}}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rst_error error;
        assert_false(rst_camera_check(&cases[i].camera, &error));
        assert_non_null(strstr(error.message, cases[i].words));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_pixel_shows_what_its_bent_ray_meets),
        cmocka_unit_test(two_hidden_things_show_at_once),
        cmocka_unit_test(the_birds_eye_sees_over_a_wall_and_keeps_the_foreground),
        cmocka_unit_test(there_is_no_seam_with_any_number_of_samples),
        cmocka_unit_test(rays_that_go_on_from_the_eye_change_nothing),
        cmocka_unit_test(a_ray_has_a_leg_for_each_bend),
        cmocka_unit_test(impossible_bends_are_refused),
    };
    return cmocka_run_group_tests(tests, create_renderer, destroy_renderer);
}
