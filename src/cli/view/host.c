// The window's look is a set of options in three layers: what the keys have changed, over the
// command line, over the scene's own. So a `render` command can always say the same.
#include "cli/view/host.h"

#include "base/error.h"
#include "base/number.h"
#include "base/vector.h"
#include "cli/command.h"
#include "cli/messages.h"
#include "options/camera/camera_print.h"
#include "options/text.h"
#include "options/values.h"
#include "viewer/viewer.h"

struct viewer_host {
    const option_set *given; // never changes, so that the loading thread may read it
    rst_renderer *renderer;
    option_set changes;
    render_job job; // its options hold all three layers
    double moment;  // of the scene's animation
};

// ---- Scenes

// The command line's camera was meant for the command line's scene, and not for a dropped one.
static bool options_for_files(option_set *options, const viewer_host *host, const file_list *files,
                              rst_error *error) {
    bool made = options_inherit(options, host->given, error);
    if (files->count > 0) {
        options_remove_camera(options);
        options_remove(options, OPT_SCENE);
    }
    for (size_t i = 0; made && i < files->count; i++)
        made = options_set(options, OPT_SCENE, files->paths[i], error);
    return made;
}

rst_scene *host_load(const viewer_host *host, const file_list *files,
                     bool (*progress)(void *user, double done), void *user, rst_error *error) {
    option_set options = {0};
    rst_scene *scene = options_for_files(&options, host, files, error)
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

bool host_show(viewer_host *host, rst_scene *scene, const file_list *files, int width, int height,
               rst_camera *opening, rst_error *error) {
    option_set options = {0};
    render_job job = {0};
    bool opened = options_for_files(&options, host, files, error) &&
                  options_set_numbers(&options, OPT_SIZE, (double[]){width, height}, 2, error) &&
                  job_open(&job, &options, scene, host->renderer, error);
    if (opened && !same_scene(&options, &host->job.options))
        options_remove_group(&host->changes, GROUP_LIGHTS);
    opened = opened && apply_changes(&job, &host->changes, error);
    options_free(&options);
    job_close(opened ? &host->job : &job);
    if (!opened)
        return false;

    host->job = job;
    *opening = job_seek(&host->job, 0);
    host->moment = option_number(&job.options, OPT_TIME) + camera_plan_seconds(&job.plan, 0);
    for (size_t i = 0; rst_scene_warning(scene, i); i++)
        report_warning("%s", rst_scene_warning(scene, i));
    return true;
}

const char *host_scene_path(const viewer_host *host, const file_list *files) {
    return files->count > 0 ? files->paths[0] : option_text(host->given, OPT_SCENE);
}

// ---- The look

static const option_id setting_options[] = {
    [SETTING_SHADING] = OPT_SHADING, [SETTING_MAPS] = OPT_MAPS,       [SETTING_FILTER] = OPT_FILTER,
    [SETTING_SAMPLES] = OPT_AA,      [SETTING_SHADOWS] = OPT_SHADOWS, [SETTING_CULL] = OPT_CULL,
};

const rst_render_params *host_params(const viewer_host *host) {
    return &host->job.look.params;
}

bool host_step_setting(viewer_host *host, setting which, int step, rst_error *error) {
    option_id id = setting_options[which];
    int choice = !host_params(host)->shadows;
    if (which != SETTING_SHADOWS) {
        int count = 1;
        while (option_choice_word(id, count).text[0])
            count++;
        choice = (option_choice(&host->job.options, id) + step + count) % count;
    }
    return options_set_choice(&host->changes, id, choice, error) &&
           apply_changes(&host->job, &host->changes, error);
}

phrase host_setting_value(const viewer_host *host, setting which) {
    const rst_render_params *params = host_params(host);
    if (which == SETTING_SHADOWS)
        return make_phrase("%s", params->shadows ? "on" : "off");
    if (which == SETTING_SAMPLES)
        return params->samples > 1 ? make_phrase("%d samples", params->samples)
                                   : make_phrase("off");
    option_id id = setting_options[which];
    return make_phrase("%s", option_choice_word(id, option_choice(&host->job.options, id)).text);
}

rst_vec3 host_sun(const viewer_host *host, rst_vec3 up) {
    const rst_render_params *params = host_params(host);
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
static bool turn_first_light(viewer_host *host, rst_vec3 toward, rst_error *error) {
    const option_set *options = &host->job.options;
    const char *old = option_text(options, OPT_LIGHT);
    char *turned = format_text("%s,%s,%s%s", rst_format_number(toward.x).text,
                               rst_format_number(toward.y).text, rst_format_number(toward.z).text,
                               old + strcspn(old, ":"));
    options_remove(&host->changes, OPT_LIGHT);
    bool set =
        turned ? options_set(&host->changes, OPT_LIGHT, turned, error) : rst_fail_memory(error);
    for (size_t i = 1; set && i < option_count(options, OPT_LIGHT); i++)
        set = options_set(&host->changes, OPT_LIGHT, option_at(options, OPT_LIGHT, i).text, error);
    free(turned);
    return set;
}

static bool change_sun(viewer_host *host, rst_vec3 toward, rst_error *error) {
    const double numbers[] = {toward.x, toward.y, toward.z};
    if (option_given(&host->job.options, OPT_SUN))
        return options_set_numbers(&host->changes, OPT_SUN, numbers, 3, error);
    if (option_given(&host->job.options, OPT_LIGHT))
        return turn_first_light(host, toward, error);
    if (host_params(host)->light_count > 0 || has_own_lights(host->job.scene))
        return rst_fail(error, RST_ERROR_UNSUPPORTED,
                        "This scene has its own lights, and no sun to move");
    return options_set_numbers(&host->changes, OPT_DEFAULT_SUN, numbers, 3, error);
}

bool host_set_sun(viewer_host *host, rst_vec3 toward, rst_error *error) {
    return change_sun(host, toward, error) && apply_changes(&host->job, &host->changes, error);
}

// ---- Time

bool host_has_path(const viewer_host *host) {
    const option_set *options = &host->job.options;
    return option_given(options, OPT_PATH) || option_flag(options, OPT_FLIGHT) ||
           option_flag(options, OPT_TURNTABLE) || option_given(options, OPT_CAMERA);
}

double host_duration(const viewer_host *host) {
    return host->job.plan.duration;
}

void host_seek(viewer_host *host, double seconds, rst_camera *camera) {
    render_job *job = &host->job;
    host->moment =
        option_number(&job->options, OPT_TIME) + camera_plan_seconds(&job->plan, 0) + seconds;
    rst_scene_set_time(job->scene, host->moment);
    if (host_has_path(host))
        *camera = camera_plan_at(&job->plan, seconds);
}

// ---- Handing over

// A printed camera overrides a scene file's eye, target and angle. Anything else could show
// through.
static bool scene_camera_could_show(const rst_scene *scene) {
    for (size_t i = 0; rst_scene_setting(scene, i); i++) {
        option_id id = option_find(rst_scene_setting(scene, i)->key);
        if (id != OPTION_COUNT && option_is_of_camera(id) && id != OPT_EYE && id != OPT_TARGET &&
            id != OPT_FOV)
            return true;
    }
    return false;
}

char *host_camera_options(const viewer_host *host, const rst_camera *camera) {
    char text[CAMERA_TEXT_SIZE];
    camera_format(camera, text, sizeof text);
    return format_text("%s%s", text,
                       scene_camera_could_show(host->job.scene) ? " --no-scene-camera" : "");
}

// The scene and the look as options, with no camera.
static bool copy_look(option_set *options, const viewer_host *host) {
    bool copied = options_inherit(options, &host->job.options, NULL);
    options_remove_camera(options);
    options_remove(options, OPT_SIZE);
    return copied;
}

static char *command_line(const char *command, const option_set *options, const char *ending) {
    char *look = options_format(options, FORMAT_WITHOUT_FILES), *line = NULL;
    size_t size;
    FILE *stream = look ? open_memstream(&line, &size) : NULL;
    if (stream) {
        fprintf(stream, "rastrum %s", command);
        for (size_t i = 0; i < option_count(options, OPT_SCENE); i++) {
            const char *path = option_at(options, OPT_SCENE, i).text;
            fputs(path[0] == '-' ? " --scene " : " ", stream);
            write_shell_word(stream, path);
        }
        fprintf(stream, "%s%s %s", *look ? " " : "", look, ending);
        line = finish_text(stream, &line);
    }
    free(look);
    return line;
}

char *host_render_command(const viewer_host *host, const rst_camera *camera, int width, int height,
                          const char *picture) {
    char *camera_text = host_camera_options(host, camera);
    char *ending = camera_text
                       ? format_text("--size %dx%d %s -o %s", width, height, camera_text, picture)
                       : NULL;
    option_set options = {0};
    bool animated = rst_scene_duration(host->job.scene) > 0;
    bool made = ending && copy_look(&options, host) &&
                (!animated || options_set_numbers(&options, OPT_TIME, &host->moment, 1, NULL));
    char *line = made ? command_line("render", &options, ending) : NULL;
    options_free(&options);
    free(ending);
    free(camera_text);
    return line;
}

char *host_path_command(const viewer_host *host, const rst_camera *camera, const char *path) {
    // The path holds the placement and the field of view. The rest has to be said.
    const double up[] = {camera->up.x, camera->up.y, camera->up.z};
    bool parallel = camera->projection == RST_PROJECTION_ORTHOGRAPHIC;
    double size = parallel ? rst_camera_height(camera) : rst_camera_fov(camera);
    option_set options = {0};
    bool made = copy_look(&options, host);
    if (made && !vec3_is_zero(camera->up))
        made = options_set_numbers(&options, OPT_UP, up, 3, NULL);
    if (made && camera->projection == RST_PROJECTION_PANORAMA)
        made = options_set_choice(&options, OPT_PANORAMA, 1, NULL);
    else if (made && camera->projection != RST_PROJECTION_PERSPECTIVE)
        made = options_set_numbers(&options, parallel ? OPT_ORTHO : OPT_FISHEYE, &size, 1, NULL);
    if (made && camera->roll != 0)
        made = options_set_numbers(&options, OPT_ROLL, &camera->roll, 1, NULL);
    char *line = made ? command_line("view", &options, make_phrase("--path %s", path).text) : NULL;
    options_free(&options);
    return line;
}

void host_print(line_kind kind, const char *line) {
    if (kind == LINE_PROBLEM) {
        report_failure("%s", line);
    } else if (kind == LINE_NOTE) {
        report_note("%s", line);
    } else {
        print_line("%s", line);
        fflush(stdout); // a script may be waiting for it
    }
}

int view_in_window(const option_set *options, rst_error *why) {
    viewer_host host = {.given = options, .renderer = create_renderer(options, why)};
    if (!host.renderer)
        return report_error(why);
    option_value size = option_get(options, OPT_SIZE);
    viewer_params params = {
        .host = &host,
        .renderer = host.renderer,
        .width = (int)size.numbers[0],
        .height = (int)size.numbers[1],
        .mode = (navigation_mode)option_choice(options, OPT_MODE),
        .overlay = (overlay_level)option_choice(options, OPT_OVERLAY),
        .text_scale = option_number(options, OPT_TEXT_SCALE),
        .full_screen = option_flag(options, OPT_FULLSCREEN),
        .watch = option_flag(options, OPT_WATCH),
    };
    viewer_outcome outcome = viewer_run(&params, why);
    job_close(&host.job);
    options_free(&host.changes);
    rst_renderer_destroy(&host.renderer);
    if (outcome == VIEWER_NO_DISPLAY)
        return VIEW_HAS_NO_WINDOW;
    return outcome == VIEWER_CLOSED ? EXIT_FINE : report_error(why);
}
