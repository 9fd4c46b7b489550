#include "viewer/session/session.h"

#include "base/error.h"
#include "base/number.h"
#include "base/vector.h"
#include "options/text.h"
#include "options/values.h"

void session_close(session *self) {
    job_close(&self->job);
    options_free(&self->changes);
}

// ---- Scenes

// The command line's camera was meant for the command line's scene, and not for a dropped one.
static bool options_for_files(option_set *options, const session *self, const file_list *files,
                              rst_error *error) {
    bool made = options_inherit(options, self->given, error);
    if (files->count > 0) {
        options_remove_camera(options);
        options_remove(options, OPT_SCENE);
    }
    for (size_t i = 0; made && i < files->count; i++)
        made = options_set(options, OPT_SCENE, files->paths[i], error);
    return made;
}

rst_scene *session_load(const session *self, const file_list *files,
                        bool (*progress)(void *user, double done), void *user, rst_error *error) {
    option_set options = {0};
    rst_scene *scene = options_for_files(&options, self, files, error)
                           ? load_scene_silently(&options, progress, user, error)
                           : NULL;
    options_free(&options);
    return scene;
}

static bool apply_changes(render_job *job, const option_set *changes, rst_error *error) {
    option_set options = {0};
    frame_look look = {0};
    bool applied = options_inherit(&options, changes, error) &&
                   options_inherit(&options, &job->options, error) &&
                   look_from_options(&look, &options, error);
    options_free(applied ? &job->options : &options);
    look_free(applied ? &job->look : &look);
    if (applied) {
        job->options = options;
        job->look = look;
    }
    return applied;
}

bool session_show(session *self, rst_scene *scene, const file_list *files, int width, int height,
                  rst_camera *opening, rst_error *error) {
    option_set options = {0};
    render_job job = {0};
    bool opened = options_for_files(&options, self, files, error) &&
                  options_set_numbers(&options, OPT_SIZE, (double[]){width, height}, 2, error) &&
                  job_open(&job, &options, scene, self->renderer, error);
    if (opened && !same_scene(&options, &self->job.options))
        options_remove_group(&self->changes, GROUP_LIGHTS);
    opened = opened && apply_changes(&job, &self->changes, error);
    options_free(&options);
    job_close(opened ? &self->job : &job);
    if (!opened)
        return false;

    self->job = job;
    *opening = job_seek(&self->job, 0);
    self->moment = option_number(&job.options, OPT_TIME) + camera_plan_seconds(&job.plan, 0);
    return true;
}

const char *session_scene_path(const session *self, const file_list *files) {
    return files->count > 0 ? files->paths[0] : option_text(self->given, OPT_SCENE);
}

// ---- The look

static const option_id setting_options[] = {
    [SETTING_SHADING] = OPT_SHADING, [SETTING_MAPS] = OPT_MAPS,       [SETTING_FILTER] = OPT_FILTER,
    [SETTING_SAMPLES] = OPT_AA,      [SETTING_SHADOWS] = OPT_SHADOWS, [SETTING_CULL] = OPT_CULL,
};

const rst_render_params *session_params(const session *self) {
    return &self->job.look.params;
}

bool session_step_setting(session *self, setting which, int step, rst_error *error) {
    option_id id = setting_options[which];
    int choice = !session_params(self)->shadows;
    if (which != SETTING_SHADOWS) {
        int count = 1;
        while (option_choice_word(id, count).text[0])
            count++;
        choice = (option_choice(&self->job.options, id) + step + count) % count;
    }
    return options_set_choice(&self->changes, id, choice, error) &&
           apply_changes(&self->job, &self->changes, error);
}

phrase session_setting_value(const session *self, setting which) {
    const rst_render_params *params = session_params(self);
    if (which == SETTING_SHADOWS)
        return make_phrase("%s", params->shadows ? "on" : "off");
    if (which == SETTING_SAMPLES)
        return params->samples > 1 ? make_phrase("%d samples", params->samples)
                                   : make_phrase("off");
    option_id id = setting_options[which];
    return make_phrase("%s", option_choice_word(id, option_choice(&self->job.options, id)).text);
}

rst_vec3 session_sun(const session *self, rst_vec3 up) {
    const rst_render_params *params = session_params(self);
    if (params->light_count > 0 && params->lights[0].kind == RST_LIGHT_DIRECTIONAL)
        return vec3_scale(params->lights[0].direction, -1);
    return vec3_is_zero(params->default_sun) ? rst_default_sun(up) : params->default_sun;
}

static bool has_own_lights(const rst_scene *scene) {
    for (size_t i = 0; rst_scene_node(scene, i); i++)
        if (rst_node_describe(rst_scene_node(scene, i))->light)
            return true;
    return false;
}

// The first --light gets the new direction and keeps its colour. The others stay as they are.
static bool turn_first_light(session *self, rst_vec3 toward, rst_error *error) {
    const option_set *options = &self->job.options;
    const char *old = option_text(options, OPT_LIGHT);
    char *turned = format_text("%s,%s,%s%s", rst_format_number(toward.x).text,
                               rst_format_number(toward.y).text, rst_format_number(toward.z).text,
                               old + strcspn(old, ":"));
    options_remove(&self->changes, OPT_LIGHT);
    bool set =
        turned ? options_set(&self->changes, OPT_LIGHT, turned, error) : rst_fail_memory(error);
    for (size_t i = 1; set && i < option_count(options, OPT_LIGHT); i++)
        set = options_set(&self->changes, OPT_LIGHT, option_at(options, OPT_LIGHT, i).text, error);
    free(turned);
    return set;
}

static bool change_sun(session *self, rst_vec3 toward, rst_error *error) {
    const double numbers[] = {toward.x, toward.y, toward.z};
    if (option_given(&self->job.options, OPT_SUN))
        return options_set_numbers(&self->changes, OPT_SUN, numbers, 3, error);
    if (option_given(&self->job.options, OPT_LIGHT))
        return turn_first_light(self, toward, error);
    if (session_params(self)->light_count > 0 || has_own_lights(self->job.scene))
        return rst_fail(error, RST_ERROR_UNSUPPORTED,
                        "This scene has its own lights, and no sun to move");
    return options_set_numbers(&self->changes, OPT_DEFAULT_SUN, numbers, 3, error);
}

bool session_set_sun(session *self, rst_vec3 toward, rst_error *error) {
    return change_sun(self, toward, error) && apply_changes(&self->job, &self->changes, error);
}

// ---- Time

bool session_has_path(const session *self) {
    const option_set *options = &self->job.options;
    return option_given(options, OPT_PATH) || option_flag(options, OPT_FLIGHT) ||
           option_flag(options, OPT_TURNTABLE) || option_given(options, OPT_CAMERA);
}

double session_duration(const session *self) {
    return self->job.plan.duration;
}

void session_seek(session *self, double seconds, rst_camera *camera) {
    render_job *job = &self->job;
    self->moment =
        option_number(&job->options, OPT_TIME) + camera_plan_seconds(&job->plan, 0) + seconds;
    rst_scene_set_time(job->scene, self->moment);
    if (session_has_path(self))
        *camera = camera_plan_at(&job->plan, seconds);
}
