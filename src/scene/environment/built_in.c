// The two environments that need no file. Their suns are lights, so that they can cast shadows.
#include "scene/environment/environment.h"

#include "base/error.h"
#include "base/exact_math.h"
#include "base/memory.h"

#include <stdlib.h>

enum { WIDTH = 256, HEIGHT = 128 };

// A glowing panel with soft edges. Its half sizes are slopes, as seen from the middle of the room.
typedef struct softbox {
    rst_vec3 toward;
    double half_width, half_height;
    rst_vec3 light;
} softbox;

static double smooth_step(double from, double to, double value) {
    double t = (value - from) / (to - from);
    return t <= 0 ? 0 : t >= 1 ? 1 : t * t * (3 - 2 * t);
}

static rst_vec3 add_softbox(rst_vec3 light, const softbox *box, rst_vec3 d) {
    if (vec3_dot(d, box->toward) <= 0)
        return light;
    rst_vec3 ahead = vec3_normalize(box->toward);
    rst_vec3 right = vec3_normalize(vec3_cross(ahead, vec3(0, 1, 0)));
    double x = fabs(vec3_dot(d, right)) / vec3_dot(d, ahead);
    double y = fabs(vec3_dot(d, vec3_cross(right, ahead))) / vec3_dot(d, ahead);
    double glow =
        smooth_step(1.15, 0.8, x / box->half_width) * smooth_step(1.15, 0.8, y / box->half_height);
    return vec3_add(light, vec3_scale(box->light, glow));
}

// A grey room with a pale floor: a key light on the sun's side, a panel overhead, a tall fill to
// the right, and two strips behind that draw the rims.
static rst_vec3 studio_light(rst_vec3 d) {
    static const softbox boxes[] = {
        {{-0.6, 0.55, 0.75}, 0.36, 0.30, {3.6, 3.5, 3.3}},
        {{0.12, 1, -0.12}, 0.42, 0.42, {1.2, 1.2, 1.2}},
        {{1, 0.28, 0.25}, 0.17, 0.42, {1.75, 1.85, 2.05}},
        {{0.45, 0.35, -1}, 0.22, 0.36, {3.0, 3.05, 3.2}},
        {{-1, 0.25, -0.5}, 0.11, 0.42, {2.4, 2.35, 2.25}},
    };
    rst_vec3 walls = vec3_mix(vec3(0.27, 0.275, 0.29), vec3(0.42, 0.43, 0.45), fabs(d.y));
    rst_vec3 floor = vec3_mix(vec3(0.40, 0.39, 0.375), vec3(0.33, 0.32, 0.305), fabs(d.y));
    rst_vec3 light = vec3_mix(floor, walls, smooth_step(-0.14, 0.04, d.y));
    for (size_t i = 0; i < COUNT_OF(boxes); i++)
        light = add_softbox(light, &boxes[i], d);
    return light;
}

// A clear day: blue overhead, hazy at the horizon and around the sun, over warm ground.
static rst_vec3 sky_light(rst_vec3 d) {
    double squared = d.y * d.y, haze = (1 - squared) / (1 + 12 * squared);
    rst_vec3 sky = vec3_mix(vec3(0.17, 0.33, 0.72), vec3(0.74, 0.80, 0.88), haze);
    double from_sun = 1 - vec3_dot(d, vec3_normalize(DEFAULT_SUN));
    sky = vec3_add(sky, vec3_scale(vec3(1.2, 1.05, 0.75), 1 / (1 + 30 * from_sun)));
    rst_vec3 ground = vec3_mix(vec3(0.27, 0.24, 0.20), vec3(0.40, 0.40, 0.40), haze * haze);
    return vec3_mix(ground, sky, smooth_step(-0.05, 0.02, d.y));
}

rst_environment *rst_built_in_environment(rst_surroundings which, rst_error *error) {
    float *pixels = rst_allocate((size_t)WIDTH * HEIGHT, 3 * sizeof *pixels);
    if (!pixels) {
        rst_fail_memory(error);
        return NULL;
    }
    double cosines[WIDTH], sines[WIDTH];
    for (int x = 0; x < WIDTH; x++) {
        cosines[x] = rst_cos((x + 0.5) * 360 / WIDTH - 180);
        sines[x] = rst_sin((x + 0.5) * 360 / WIDTH - 180);
    }
    for (size_t y = 0; y < HEIGHT; y++)
        for (size_t x = 0; x < WIDTH; x++) {
            double radius = sines[HEIGHT + y];
            rst_vec3 d = vec3(radius * cosines[x], cosines[HEIGHT + y], radius * sines[x]);
            vec3_to_floats(which == RST_SURROUNDINGS_SKY ? sky_light(d) : studio_light(d),
                           &pixels[3 * (y * WIDTH + x)]);
        }
    rst_environment *made = rst_environment_create(pixels, WIDTH, HEIGHT, error);
    free(pixels);
    return made;
}

rst_light rst_built_in_sun(rst_surroundings which, rst_vec3 toward) {
    bool outdoors = which == RST_SURROUNDINGS_SKY;
    return (rst_light){.color =
                           outdoors ? (rst_color){1, 0.95F, 0.85F} : (rst_color){1, 0.98F, 0.94F},
                       .intensity = outdoors ? 1.1 : 0.55,
                       .direction = vec3_scale(toward, -1)};
}
