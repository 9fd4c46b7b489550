#include "pipeline/shade/lighting.h"

#include "base/error.h"
#include "base/exact_math.h"
#include "base/reserved.h"
#include "base/vector.h"
#include "pipeline/state.h"
#include "platform/float_state.h"
#include "scene/environment/environment.h"

#include <stdlib.h>

enum { DEFAULT_LIGHTS = 3, MAX_LIGHTS = 65536, MOST_STOPS = 30 };

static const rst_ambient DEFAULT_AMBIENT = {
    .sky = {0.90F, 0.94F, 1.0F}, .ground = {0.6F, 0.56F, 0.52F}, .intensity = 0.4};

// `local` is to the right, upward and to the front.
static rst_vec3 direction_around(rst_vec3 up, rst_vec3 local) {
    return rst_compass_direction(rst_compass(up, 0), local);
}

rst_vec3 rst_default_sun(rst_vec3 up) {
    STANDARD_FLOATS;
    return direction_around(up, DEFAULT_SUN);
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
    rst_vec3 color = linear_color(light->color, light->intensity / (light->physical ? PI : 1));
    if (!CHECK_RESERVED(rst_light, light, error))
        return false;
    if ((unsigned)light->kind > RST_LIGHT_SPOT)
        return rst_fail(error, RST_ERROR_ARGUMENT, "a light is of no known kind");
    if (!(vec3_length(color) < 1e30) || !vec3_is_finite(light->direction) ||
        !vec3_is_finite(light->position) || isnan(light->range) ||
        !isfinite(light->inner_angle + light->outer_angle))
        return rst_fail(error, RST_ERROR_ARGUMENT,
                        "a light has a value that is far too large, or not a number");
    if (light->kind != RST_LIGHT_POINT && vec3_is_zero(light->direction))
        return rst_fail(error, RST_ERROR_ARGUMENT, "a directional or spot light has no direction");

    *made = (lamp){.positional = light->kind != RST_LIGHT_DIRECTIONAL,
                   .physical = light->physical,
                   .casts_shadows = light->casts_shadows,
                   .in_world = light->position,
                   .cone = {0, 1}};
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

static bool set_ambient(lighting *lights, const rst_ambient *ambient, rst_error *error) {
    rst_vec3 sky = linear_color(ambient->sky, ambient->intensity / 2);
    rst_vec3 ground = linear_color(ambient->ground, ambient->intensity / 2);
    if (!CHECK_RESERVED(rst_ambient, ambient, error))
        return false;
    if (!vec3_is_finite(sky) || !vec3_is_finite(ground))
        return rst_fail(error, RST_ERROR_ARGUMENT, "the ambient light is not finite");
    vec3_to_floats(vec3_add(sky, ground), lights->ambient_level);
    vec3_to_floats(vec3_sub(sky, ground), lights->ambient_tilt);
    lights->ambient_tilts = !vec3_is_zero(vec3_sub(sky, ground));
    rst_add_ambient(&lights->around, lights->ambient_level, lights->ambient_tilt, lights->up);
    return true;
}

static bool check_look(const rst_look_params *look, rst_error *error) {
    if (!CHECK_RESERVED(rst_look_params, look, error))
        return false;
    if ((unsigned)look->surroundings > RST_SURROUNDINGS_SKY ||
        (unsigned)look->tone_map > RST_TONE_MAP_FILMIC || (unsigned)look->floor > RST_FLOOR_GRID)
        return rst_fail(error, RST_ERROR_ARGUMENT,
                        "the look's surroundings, tone_map or floor is not among its choices");
    if (!(fabsf(look->exposure) <= MOST_STOPS))
        return rst_fail(error, RST_ERROR_ARGUMENT, "exposure must be from -%d to %d stops, not %g",
                        MOST_STOPS, MOST_STOPS, look->exposure);
    if (!(look->environment_intensity >= 0 && look->environment_intensity <= 1e6F) ||
        !(look->occlusion_radius >= 0) ||
        !isfinite(look->environment_turn + look->occlusion_radius))
        return rst_fail(error, RST_ERROR_ARGUMENT,
                        "the look's environment_turn, environment_intensity or occlusion_radius is "
                        "out of range");
    return true;
}

static bool is_plain(const rst_look_params *look) {
    return !look->environment && look->surroundings == RST_SURROUNDINGS_PLAIN;
}

static bool is_built_in(const rst_look_params *look) {
    return !look->environment && look->surroundings >= RST_SURROUNDINGS_STUDIO;
}

static compass environment_axes(const rst_look_params *look, rst_vec3 up) {
    bool upright = look->environment_upright || !look->environment;
    return rst_compass(upright ? rst_nearest_axis(up) : vec3(0, 1, 0), look->environment_turn);
}

static double intensity_of(const rst_look_params *look) {
    return look->environment_intensity > 0 ? look->environment_intensity : 1;
}

// The lights for a frame that brings none. Returns how many.
static size_t stand_in_lights(rst_light lights[DEFAULT_LIGHTS], const rst_look_params *look,
                              rst_vec3 sun, rst_vec3 up) {
    if (is_plain(look)) {
        default_lights(lights, sun, up);
        return DEFAULT_LIGHTS;
    }
    if (!is_built_in(look))
        return 0;
    lights[0] = rst_built_in_sun(
        look->surroundings,
        vec3_is_zero(sun) ? rst_compass_direction(environment_axes(look, up), DEFAULT_SUN) : sun);
    lights[0].intensity *= intensity_of(look);
    return 1;
}

static bool set_lamps(frame_state *frame, scratch *memory, const rst_look_params *look, rst_vec3 up,
                      rst_error *error) {
    lighting *lights = &frame->lights;
    const rst_light *given = frame->params.lights;
    size_t given_count = frame->params.light_count;
    size_t own_count = look->no_scene_lights ? 0 : frame->scene->light_count;
    if (given_count && !given)
        return rst_fail(error, RST_ERROR_ARGUMENT, "light_count is %zu, but lights is NULL",
                        given_count);
    if (given_count > MAX_LIGHTS || given_count + own_count > MAX_LIGHTS)
        return rst_fail(error, RST_ERROR_LIMIT, "a frame may have at most %d lights", MAX_LIGHTS);
    rst_light defaults[DEFAULT_LIGHTS];
    if (!given_count && !own_count) {
        given = defaults;
        given_count = stand_in_lights(defaults, look, frame->params.default_sun, up);
    }
    lamp *lamps = rst_scratch_reserve(memory, given_count + own_count + 1, sizeof *lamps, 0);
    if (!lamps)
        return rst_fail_memory(error);
    lights->lamps = lamps;
    if (!given_count && !own_count && frame->params.shading != RST_SHADING_PBR)
        lamps[lights->count++] = (lamp){.toward = {0, 1, 0}}; // Phong's sums start from a lamp
    return add_lamps(lights, lamps, given, given_count, frame->view.origin, error) &&
           add_lamps(lights, lamps, frame->scene->lights, own_count, frame->view.origin, error);
}

static bool set_surroundings(frame_state *frame, light_memory *memory, const rst_look_params *look,
                             rst_vec3 up, rst_error *error) {
    const rst_environment *map = look->environment;
    if (is_built_in(look)) {
        rst_environment **kept =
            look->surroundings == RST_SURROUNDINGS_SKY ? &memory->sky : &memory->studio;
        map = *kept = *kept ? *kept : rst_built_in_environment(look->surroundings, error);
        if (!map)
            return false;
    }
    if (map)
        rst_set_environment(&frame->lights.around, map, environment_axes(look, up),
                            intensity_of(look));
    frame->lights.around.harsh = look->environment;
    const rst_ambient *ambient = frame->params.ambient;
    return (!ambient && !is_plain(look)) ||
           set_ambient(&frame->lights, ambient ? ambient : &DEFAULT_AMBIENT, error);
}

bool rst_set_up_light(frame_state *frame, rst_renderer *renderer, const render_pass *pass,
                      rst_error *error) {
    static const rst_look_params plain;
    const rst_render_params *params = &frame->params;
    const rst_look_params *look = params->look ? params->look : &plain;
    light_memory *memory = &renderer->pipeline->lighting;
    if (!check_look(look, error))
        return false;
    if (params->shading == RST_SHADING_PBR && !memory->lobe_table[0])
        rst_fill_lobe_table(memory->lobe_table);
    frame->lights =
        (lighting){.lobe_table = memory->lobe_table,
                   .is_leg = pass->is_leg,
                   .tone_map = look->tone_map,
                   .exposure = (float)rst_exp2(look->exposure),
                   .no_vertex_colors = look->no_vertex_colors,
                   .flat_points = look->flat_points,
                   .background_varies = params->background != RST_BACKGROUND_COLOR &&
                                        params->background != RST_BACKGROUND_TRANSPARENT};
    vec3_to_floats(vec3_normalize(pass->up), frame->lights.up);
    return set_lamps(frame, &memory->lamps, look, pass->up, error) &&
           set_surroundings(frame, memory, look, pass->up, error) &&
           rst_stage_scene(frame, renderer, pass, look, error);
}

void rst_light_memory_free(light_memory *memory) {
    free(memory->lamps.memory);
    rst_occlusion_memory_free(&memory->occlusion);
    rst_environment_destroy(&memory->studio);
    rst_environment_destroy(&memory->sky);
}

rst_look_params rst_studio_look(void) {
    return (rst_look_params){.surroundings = RST_SURROUNDINGS_STUDIO,
                             .tone_map = RST_TONE_MAP_NEUTRAL,
                             .floor = RST_FLOOR_SHADOW,
                             .environment_upright = true,
                             .ambient_occlusion = true,
                             .auto_exposure = true};
}
