// From the picture, surface and light options to rst_render_params.
#include "options/look/look.h"

#include "base/ascii.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/vector.h"
#include "options/values.h"

#include <stdlib.h>
#include <string.h>

struct lighting {
    rst_ambient ambient;
    rst_look_params look;
    rst_environment *environment; // from a file
    char *environment_path;
    rst_vec4 sections[RST_MAX_SECTIONS];
    rst_light lights[];
};

static const rst_color white = {1, 1, 1};
static const option_id light_options[] = {OPT_LIGHT, OPT_POINT_LIGHT, OPT_SPOT_LIGHT};

static bool read_rectangle(const option_set *options, option_id id, rst_rect *rectangle,
                           rst_error *error) {
    if (!option_given(options, id))
        return true;
    option_value value = option_get(options, id);
    *rectangle = (rst_rect){(int)value.numbers[0], (int)value.numbers[1], (int)value.numbers[2],
                            (int)value.numbers[3]};
    if (rectangle->width < 1 || rectangle->height < 1)
        return rst_fail(error, RST_ERROR_ARGUMENT, "--%s %s has no pixels", option_table[id].name,
                        value.text);
    return true;
}

static bool read_frame(frame_look *look, const option_set *options, rst_error *error) {
    rst_render_params *params = &look->params;
    option_value size = option_get(options, OPT_SIZE);
    params->frame_width = (int)size.numbers[0];
    params->frame_height = (int)size.numbers[1];
    rst_rect region = {0, 0, params->frame_width, params->frame_height};
    if (!read_rectangle(options, OPT_REGION, &region, error) ||
        !read_rectangle(options, OPT_VIEWPORT, &params->viewport, error))
        return false;
    if (region.x + region.width > params->frame_width ||
        region.y + region.height > params->frame_height)
        return rst_fail(error, RST_ERROR_ARGUMENT, "--region %s reaches beyond --size %s",
                        option_text(options, OPT_REGION), size.text);
    params->region_x = region.x;
    params->region_y = region.y;
    look->width = region.width;
    look->height = region.height;
    return true;
}

static rst_ambient read_ambient(const option_set *options) {
    const double level_for_colors = 0.4;
    return (rst_ambient){
        .sky = option_given(options, OPT_SKY) ? option_color(options, OPT_SKY) : white,
        .ground = option_given(options, OPT_GROUND) ? option_color(options, OPT_GROUND) : white,
        .intensity = option_given(options, OPT_AMBIENT) ? option_number(options, OPT_AMBIENT)
                                                        : level_for_colors,
    };
}

static bool gives_ambient(const option_set *options) {
    return option_given(options, OPT_AMBIENT) || option_given(options, OPT_SKY) ||
           option_given(options, OPT_GROUND);
}

static bool read_lighting(frame_look *look, const option_set *options, rst_error *error) {
    // No more lights than there are options.
    struct lighting *lighting = calloc(1, sizeof *lighting + options->count * sizeof(rst_light));
    if (!lighting)
        return rst_fail_memory(error);
    size_t count = 0;
    if (option_given(options, OPT_SUN))
        lighting->lights[count++] = (rst_light){
            .kind = RST_LIGHT_DIRECTIONAL,
            .color = white,
            .intensity = 1,
            .direction = vec3_scale(option_vec3(options, OPT_SUN), -1),
        };
    for (size_t kind = 0; kind < COUNT_OF(light_options); kind++) {
        for (size_t i = 0; i < option_count(options, light_options[kind]); i++) {
            option_value value = option_at(options, light_options[kind], i);
            lighting->lights[count++] = light_from_value(&value);
        }
    }
    lighting->ambient = read_ambient(options);

    look->lighting = lighting;
    look->params.lights = lighting->lights;
    look->params.light_count = count;
    if (gives_ambient(options))
        look->params.ambient = &lighting->ambient;
    return true;
}

static bool read_sections(frame_look *look, const option_set *options, rst_error *error) {
    size_t count = option_count(options, OPT_SECTION);
    if (count > RST_MAX_SECTIONS)
        return rst_fail(error, RST_ERROR_LIMIT, "--section is given %zu times; the limit is %d",
                        count, RST_MAX_SECTIONS);
    for (size_t i = 0; i < count; i++) {
        option_value value = option_at(options, OPT_SECTION, i);
        const double *plane = value.numbers;
        if (vec3_is_zero(vec3(plane[0], plane[1], plane[2])))
            return rst_fail(error, RST_ERROR_ARGUMENT,
                            "--section %s is no plane: A, B and C are all 0", value.text);
        look->lighting->sections[i] = (rst_vec4){plane[0], plane[1], plane[2], plane[3]};
    }
    look->params.sections = look->lighting->sections;
    look->params.section_count = count;
    return true;
}

// An option that is given wins over the look's default.
static int choice_or(const option_set *options, option_id id, int by_default) {
    return option_given(options, id) ? option_choice(options, id) : by_default;
}

bool look_is_studio(const option_set *options) {
    return option_choice(options, OPT_LOOK) == 1;
}

static bool read_environment(struct lighting *lighting, const option_set *options,
                             struct lighting *earlier, rst_error *error) {
    static const char *const words[] = {[RST_SURROUNDINGS_NONE] = "none",
                                        [RST_SURROUNDINGS_STUDIO] = "studio",
                                        [RST_SURROUNDINGS_SKY] = "sky"};
    const char *given = option_text(options, OPT_ENVIRONMENT);
    if (!given) {
        if (gives_ambient(options))
            lighting->look.surroundings = RST_SURROUNDINGS_PLAIN;
        return true;
    }
    for (size_t i = RST_SURROUNDINGS_NONE; i < COUNT_OF(words); i++)
        if (ascii_same(given, words[i])) {
            lighting->look.surroundings = (rst_surroundings)i;
            return true;
        }
    lighting->environment_path = strdup(given);
    if (!lighting->environment_path)
        return rst_fail_memory(error);
    if (earlier && earlier->environment && strcmp(earlier->environment_path, given) == 0) {
        lighting->environment = earlier->environment;
        earlier->environment = NULL;
    } else {
        lighting->environment = rst_environment_load(given, error);
    }
    lighting->look.environment = lighting->environment;
    return lighting->environment;
}

static void read_look(frame_look *made, const option_set *options) {
    rst_look_params *look = &made->lighting->look;
    rst_look_params usual = look_is_studio(options) ? rst_studio_look() : (rst_look_params){0};
    if (made->params.background == RST_BACKGROUND_TRANSPARENT)
        usual.floor = RST_FLOOR_NONE;
    if (made->params.shading == RST_SHADING_UNLIT)
        usual.tone_map = RST_TONE_MAP_NONE;
    *look = (rst_look_params){
        .surroundings = usual.surroundings,
        .environment_turn = (float)option_number(options, OPT_ENVIRONMENT_TURN),
        .environment_intensity = (float)option_number(options, OPT_ENVIRONMENT_INTENSITY),
        .environment_upright =
            choice_or(options, OPT_ENVIRONMENT_UPRIGHT, !option_given(options, OPT_UP)),
        .tone_map = (rst_tone_map)choice_or(options, OPT_TONE_MAP, (int)usual.tone_map),
        .exposure = (float)option_number(options, OPT_EXPOSURE),
        .floor = (rst_floor)choice_or(options, OPT_FLOOR, (int)usual.floor),
        .occlusion_radius = (float)option_number(options, OPT_OCCLUSION_RADIUS),
        .ambient_occlusion = choice_or(options, OPT_AMBIENT_OCCLUSION, usual.ambient_occlusion),
        .auto_exposure = choice_or(options, OPT_AUTO_EXPOSURE, usual.auto_exposure),
        .flat_points = option_flag(options, OPT_LITERAL),
        .no_scene_lights = !option_flag(options, OPT_SCENE_LIGHTS),
        .no_vertex_colors = !option_flag(options, OPT_VERTEX_COLORS),
    };
    made->params.look = look;
}

// Takes over the earlier look's environment, if it is the same file and all goes well.
static bool make_look(frame_look *look, const option_set *options, struct lighting *earlier,
                      rst_error *error) {
    static const int sample_counts[] = {1, 4, 8, 16};
    bool studio = look_is_studio(options);
    *look = (frame_look){0};
    look->params = (rst_render_params){
        .shading = (rst_shading)choice_or(options, OPT_SHADING,
                                          studio ? RST_SHADING_PBR : RST_SHADING_PHONG),
        .maps = (rst_maps)option_choice(options, OPT_MAPS),
        .filter = (rst_filter)option_choice(options, OPT_FILTER),
        .cull = (rst_cull)option_choice(options, OPT_CULL),
        .samples = sample_counts[option_choice(options, OPT_AA)],
        .line_width = (float)option_number(options, OPT_LINE_WIDTH),
        .point_size = (float)option_number(options, OPT_POINT_SIZE),
        .no_culling = !option_flag(options, OPT_CULLING),
        .background = (rst_background)choice_or(
            options, OPT_BACKGROUND, studio ? RST_BACKGROUND_STUDIO : RST_BACKGROUND_SKY),
        .background_color = option_color(options, OPT_BACKGROUND),
        .default_sun = option_vec3(options, OPT_DEFAULT_SUN),
        .shadows = choice_or(options, OPT_SHADOWS, !option_given(options, OPT_SUN)),
        .shadow_size = option_integer(options, OPT_SHADOW_SIZE),
        .sun_angle = option_given(options, OPT_SUN_ANGLE) ? option_number(options, OPT_SUN_ANGLE)
                     : studio                             ? RST_STUDIO_SUN_ANGLE
                                                          : 0,
        .force_cull = option_given(options, OPT_CULL),
        .force_filter = option_given(options, OPT_FILTER),
        .detail = (float)option_number(options, OPT_DETAIL),
        .rasterizer = (rst_rasterizer)option_choice(options, OPT_RASTERIZER),
    };
    if (!read_frame(look, options, error) || !read_lighting(look, options, error) ||
        !read_sections(look, options, error))
        return false;
    read_look(look, options);
    return read_environment(look->lighting, options, earlier, error);
}

bool look_from_options(frame_look *look, const option_set *options, rst_error *error) {
    return make_look(look, options, NULL, error);
}

bool look_remake(frame_look *look, const option_set *options, rst_error *error) {
    frame_look made;
    bool complete = make_look(&made, options, look->lighting, error);
    look_free(complete ? look : &made);
    if (complete)
        *look = made;
    return complete;
}

void look_free(frame_look *look) {
    if (look->lighting) {
        rst_environment_destroy(&look->lighting->environment);
        free(look->lighting->environment_path);
    }
    free(look->lighting);
    *look = (frame_look){0};
}
