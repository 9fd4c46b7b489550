#include "pipeline/shade/lighting.h"

#include "base/error.h"
#include "base/exact_math.h"
#include "base/vector.h"
#include "pipeline/state.h"

#include <stdlib.h>

enum { DEFAULT_LIGHTS = 3, MAX_LIGHTS = 65536 };

static const rst_ambient DEFAULT_AMBIENT = {
    .sky = {0.90F, 0.94F, 1.0F}, .ground = {0.6F, 0.56F, 0.52F}, .intensity = 0.4};

// `local` is to the right, upward and to the front.
static rst_vec3 direction_around(rst_vec3 up, rst_vec3 local) {
    up = vec3_is_zero(up) ? vec3(0, 1, 0) : vec3_normalize(up);
    bool z_is_up = fabs(up.z) > fabs(up.x) && fabs(up.z) > fabs(up.y);
    rst_vec3 right = vec3_normalize(vec3_cross(up, z_is_up ? vec3(0, -up.z, 0) : vec3(0, 0, 1)));
    rst_vec3 front = vec3_cross(right, up);
    return vec3_normalize(vec3_add(vec3_add(vec3_scale(right, local.x), vec3_scale(up, local.y)),
                                   vec3_scale(front, local.z)));
}

rst_vec3 rst_default_sun(rst_vec3 up) {
    return direction_around(up, vec3(-0.4, 0.8, 0.45));
}

// A photographer's three lights: a warm sun from the upper left, a cool fill from the right, and
// one from behind. The last two cast no shadows, so they also give shape to interiors.
static void default_lights(rst_light lights[DEFAULT_LIGHTS], rst_vec3 sun, rst_vec3 up) {
    lights[0] =
        (rst_light){.color = {1.0F, 0.97F, 0.91F},
                    .intensity = 0.85,
                    .direction = vec3_scale(vec3_is_zero(sun) ? rst_default_sun(up) : sun, -1)};
    lights[1] = (rst_light){.color = {0.92F, 0.96F, 1.0F},
                            .intensity = 0.27,
                            .direction = direction_around(up, vec3(-1, -0.05, -0.1))};
    lights[2] = (rst_light){.color = {1.0F, 0.98F, 0.95F},
                            .intensity = 0.28,
                            .direction = direction_around(up, vec3(0.45, -0.1, 0.85))};
}

static rst_vec3 linear_color(rst_color color, double intensity) {
    return vec3_scale(
        vec3(rst_srgb_to_linear(color.r), rst_srgb_to_linear(color.g), rst_srgb_to_linear(color.b)),
        intensity);
}

static bool make_lamp(lamp *made, const rst_light *light, rst_vec3 origin, rst_error *error) {
    rst_vec3 color = linear_color(light->color, light->intensity);
    if ((unsigned)light->kind > RST_LIGHT_SPOT)
        return rst_fail(error, RST_ERROR_ARGUMENT, "a light is of no known kind");
    if (!(vec3_length(color) < 1e30) || !vec3_is_finite(light->direction) ||
        !vec3_is_finite(light->position) || isnan(light->range) ||
        !isfinite(light->inner_angle + light->outer_angle))
        return rst_fail(error, RST_ERROR_ARGUMENT,
                        "a light has a value that is far too large, or not a number");
    if (light->kind != RST_LIGHT_POINT && vec3_is_zero(light->direction))
        return rst_fail(error, RST_ERROR_ARGUMENT, "a directional or spot light has no direction");

    *made = (lamp){.positional = light->kind != RST_LIGHT_DIRECTIONAL, .cone = {0, 1}};
    vec3_to_floats(color, made->color);
    vec3_to_floats(vec3_scale(vec3_normalize(light->direction), -1), made->toward);
    vec3_to_floats(vec3_sub(light->position, origin), made->position);
    made->falloff = light->range > 0 ? (float)(1 / (light->range * light->range)) : 0;
    if (light->kind == RST_LIGHT_SPOT) {
        double outer = rst_cos(light->outer_angle), width = rst_cos(light->inner_angle) - outer;
        width = width > 1e-5 ? width : 1e-5;
        made->cone[0] = (float)(1 / width);
        made->cone[1] = (float)(-outer / width);
    }
    return true;
}

static bool add_lamps(lighting *lights, lamp *lamps, const rst_light *from, size_t count,
                      rst_vec3 origin, rst_error *error) {
    for (size_t i = 0; i < count; i++) {
        lamp made;
        if (!make_lamp(&made, &from[i], origin, error))
            return false;
        lights->has_positional |= made.positional;
        lamps[lights->count] = made;
        if (!made.positional && !lights->has_sun) {
            lamps[lights->count] = lamps[0];
            lamps[0] = made;
            lights->has_sun = true;
        }
        lights->count++;
    }
    return true;
}

static bool set_ambient(lighting *lights, const rst_ambient *ambient, rst_vec3 up,
                        rst_error *error) {
    rst_vec3 sky = linear_color(ambient->sky, ambient->intensity / 2);
    rst_vec3 ground = linear_color(ambient->ground, ambient->intensity / 2);
    if (!vec3_is_finite(sky) || !vec3_is_finite(ground))
        return rst_fail(error, RST_ERROR_ARGUMENT, "the ambient light is not finite");
    vec3_to_floats(vec3_add(sky, ground), lights->ambient_level);
    vec3_to_floats(vec3_sub(sky, ground), lights->ambient_tilt);
    vec3_to_floats(vec3_normalize(up), lights->up);
    lights->ambient_tilts = !vec3_is_zero(vec3_sub(sky, ground));
    return true;
}

bool rst_set_up_light(frame_state *frame, rst_renderer *renderer, const render_pass *pass,
                      rst_error *error) {
    lighting *lights = &frame->lights;
    scratch *memory = &renderer->pipeline->lighting.lamps;
    const scene_layout *scene = frame->scene;
    const rst_render_params *params = &frame->params;
    rst_vec3 up = pass->up, origin = frame->view.origin;
    const rst_light *given = params->lights;
    size_t given_count = params->light_count;
    if (given_count && !given)
        return rst_fail(error, RST_ERROR_ARGUMENT, "light_count is %zu, but lights is NULL",
                        given_count);
    if (given_count > MAX_LIGHTS || given_count + scene->light_count > MAX_LIGHTS)
        return rst_fail(error, RST_ERROR_LIMIT, "a frame may have at most %d lights", MAX_LIGHTS);
    rst_light defaults[DEFAULT_LIGHTS];
    if (!given_count && !scene->light_count) {
        default_lights(defaults, params->default_sun, up);
        given = defaults;
        given_count = DEFAULT_LIGHTS;
    }
    lamp *lamps = rst_scratch_reserve(memory, given_count + scene->light_count, sizeof *lamps, 0);
    if (!lamps)
        return rst_fail_memory(error);
    *lights =
        (lighting){.lamps = lamps, .background_varies = params->background == RST_BACKGROUND_SKY};
    return add_lamps(lights, lamps, given, given_count, origin, error) &&
           add_lamps(lights, lamps, scene->lights, scene->light_count, origin, error) &&
           set_ambient(lights, params->ambient ? params->ambient : &DEFAULT_AMBIENT, up, error);
}

void rst_light_memory_free(light_memory *memory) {
    free(memory->lamps.memory);
}
