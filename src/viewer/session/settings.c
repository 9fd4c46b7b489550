// The options that keys step through, and the sun.
#include "viewer/session/session.h"

#include "base/error.h"
#include "base/number.h"
#include "base/vector.h"
#include "options/text.h"
#include "options/values.h"

// Where the look gives the default, only the parameters know the value.
static int present_choice(const session *self, option_id id) {
    if (id == OPT_SHADING)
        return (int)session_params(self)->shading;
    return id == OPT_SHADOWS ? session_params(self)->shadows
                             : option_choice(&self->job.options, id);
}

static double present_exposure(const session *self) {
    return option_number(&self->job.options, OPT_EXPOSURE);
}

bool session_step(session *self, option_id id, int step, rst_error *error) {
    if (id == OPT_EXPOSURE)
        return session_set(self, id, rst_format_number(present_exposure(self) + step / 2.0).text,
                           error);
    int choice = present_choice(self, id), count = 1;
    if (option_table[id].kind == VALUE_FLAG)
        return session_set(self, id, choice ? "off" : "on", error);
    while (option_choice_word(id, count).text[0])
        count++;
    return session_set(self, id, option_choice_word(id, (choice + step + count) % count).text,
                       error);
}

phrase session_value(const session *self, option_id id) {
    int samples = session_params(self)->samples;
    if (id == OPT_EXPOSURE)
        return make_phrase("%+.1f stops", present_exposure(self));
    if (id == OPT_AA)
        return samples > 1 ? make_phrase("%d samples", samples) : make_phrase("off");
    if (option_table[id].kind == VALUE_FLAG)
        return make_phrase("%s", present_choice(self, id) ? "on" : "off");
    return make_phrase("%s", option_choice_word(id, present_choice(self, id)).text);
}

rst_vec3 session_sun(const session *self, rst_vec3 up) {
    const rst_render_params *params = session_params(self);
    if (params->light_count > 0 && params->lights[0].kind == RST_LIGHT_DIRECTIONAL)
        return vec3_scale(params->lights[0].direction, -1);
    if (!vec3_is_zero(params->default_sun))
        return params->default_sun;
    bool turns = params->look->surroundings >= RST_SURROUNDINGS_STUDIO;
    rst_mat4 turn = rst_mat4_rotation(up, turns ? params->look->environment_turn : 0);
    return mat4_direction(&turn, rst_default_sun(up));
}

static bool has_own_lights(const rst_scene *scene) {
    for (size_t i = 0; rst_scene_node(scene, i); i++)
        if (rst_node_describe(rst_scene_node(scene, i))->light)
            return true;
    return false;
}

// The first --light gets the new direction and keeps its colour. The others stay as they are.
static bool turn_first_light(const session *self, option_set *edit, rst_vec3 toward,
                             rst_error *error) {
    const option_set *options = &self->job.options;
    const char *old = option_text(options, OPT_LIGHT);
    char *turned = format_text("%s,%s,%s%s", rst_format_number(toward.x).text,
                               rst_format_number(toward.y).text, rst_format_number(toward.z).text,
                               old + strcspn(old, ":"));
    options_remove(edit, OPT_LIGHT);
    bool set = turned ? options_set(edit, OPT_LIGHT, turned, error) : rst_fail_memory(error);
    for (size_t i = 1; set && i < option_count(options, OPT_LIGHT); i++)
        set = options_set(edit, OPT_LIGHT, option_at(options, OPT_LIGHT, i).text, error);
    free(turned);
    return set;
}

static bool change_sun(const session *self, option_set *edit, rst_vec3 toward, rst_error *error) {
    const double numbers[] = {toward.x, toward.y, toward.z};
    if (option_given(&self->job.options, OPT_SUN))
        return options_set_numbers(edit, OPT_SUN, numbers, 3, error);
    if (option_given(&self->job.options, OPT_LIGHT))
        return turn_first_light(self, edit, toward, error);
    if (session_params(self)->light_count > 0 || has_own_lights(self->job.scene))
        return rst_fail(error, RST_ERROR_UNSUPPORTED,
                        "This scene has its own lights, and no sun to move");
    return options_set_numbers(edit, OPT_DEFAULT_SUN, numbers, 3, error);
}

bool session_set_sun(session *self, rst_vec3 toward, rst_error *error) {
    option_set edit;
    bool made = session_begin(self, &edit, error) && change_sun(self, &edit, toward, error);
    return session_commit(self, &edit, made, error);
}
