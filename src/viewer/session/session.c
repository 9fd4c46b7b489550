#include "viewer/session/session.h"

#include "base/vector.h"
#include "camera/inside.h"
#include "camera/up_axis.h"
#include "options/look/look.h"
#include "viewer/navigation/moves.h"
#include "viewer/navigation/space.h"
#include "viewer/session/best_side.h"

#include <rastrum/inspect.h>

// With more triangles and points than this, even the picture at rest is simplified, by so little
// that it does not show.
static const uint64_t huge_scene = 50000000;
static const char huge_scene_detail[] = "0.5";

// Options that make sense for one model only.
static const char arranging[] = "hide only animation", of_one_model[] = "section time";

// Options that say where the eye is, and others that say how to look at the whole from outside.
static const char placing[] = "eye pose view-matrix path flight camera";
static const char framing[] = "view target orbit corner sheet turntable ortho box oblique section";

void session_close(session *self) {
    job_close(&self->job);
    options_free(&self->wanted);
    options_free(&self->defaults);
}

static bool any_given(const option_set *options, const char *names) {
    for (size_t i = 0; i < options->count; i++) {
        const option_setting *setting = &options->settings[i];
        if (option_is_listed(names, setting->id) &&
            (option_table[setting->id].kind != VALUE_FLAG || setting->value.choice))
            return true;
    }
    return false;
}

static void remove_listed(option_set *options, const char *names) {
    for (option_id id = 0; id < OPTION_COUNT; id++)
        if (option_is_listed(names, id))
            options_remove(options, id);
}

// ---- A new scene

// The switches stay as the keys have left them. The sun goes back to the command line's.
bool session_options_for(const session *self, arrival how, const file_list *files,
                         option_set *options, rst_error *error) {
    bool made = options_inherit(options, &self->wanted, error);
    if (how == ARRIVAL_AGAIN)
        return made;
    options_remove_group(options, GROUP_LIGHTS);
    remove_listed(options, arranging);
    remove_listed(options, of_one_model);
    made = made && options_inherit(options, self->given, error);
    if (how == ARRIVAL_DROPPED) {
        options_remove_camera(options);
        remove_listed(options, arranging);
        remove_listed(options, of_one_model);
    }
    if (files->count > 0)
        options_remove(options, OPT_SCENE);
    for (size_t i = 0; made && i < files->count; i++)
        made = options_set(options, OPT_SCENE, files->paths[i], error);
    return made;
}

static bool merge_layers(option_set *merged, const option_set *wanted, const rst_scene *scene,
                         const option_set *defaults, rst_error *error) {
    return options_inherit(merged, wanted, error) && inherit_scene_options(merged, scene, error) &&
           options_inherit(merged, defaults, error) && job_suit_points(merged, scene, error);
}

// The job is given no --detail, since it would build the levels before the first picture.
static bool open_job(const session *self, render_job *job, rst_scene *scene,
                     const option_set *wanted, const option_set *defaults, rst_error *error) {
    option_set options = {0};
    bool opened = merge_layers(&options, wanted, scene, defaults, error) &&
                  options_set(&options, OPT_DETAIL, "0", error);
    job_close(job);
    opened = opened && job_open(job, &options, scene, self->renderer, error);
    options_free(&options);
    return opened;
}

static bool choose_look(option_set *defaults, const rst_scene *scene, rst_error *error) {
    rst_scene_counts counts = rst_scene_count(scene);
    return options_set(defaults, OPT_LOOK, "studio", error) &&
           (counts.triangles + counts.points <= huge_scene ||
            options_set(defaults, OPT_DETAIL, huge_scene_detail, error));
}

static bool set_vector(option_set *options, option_id id, rst_vec3 vector, rst_error *error) {
    return options_set_numbers(options, id, (double[]){vector.x, vector.y, vector.z}, 3, error);
}

// Stands the model upright, and goes inside a building or to an object's best side, where the
// options leave that open.
static bool choose_view(option_set *defaults, const render_job *job, opening *first,
                        rst_error *error) {
    const option_set *options = &job->options;
    if (any_given(options, placing))
        return true;
    first->guessed_up = !any_given(options, "up view-up target box");
    rst_vec3 up = first->guessed_up ? rst_guess_up(job->scene) : option_vec3(options, OPT_UP);
    if (first->guessed_up && up.y == 0 && !set_vector(defaults, OPT_UP, up, error))
        return false;
    if (any_given(options, framing))
        return true;
    const char *mode = option_text(options, OPT_MODE);
    if (!(mode && strcmp(mode, "orbit") == 0) && rst_scene_is_interior(job->scene, up))
        return options_set(defaults, OPT_VIEW, "inside", error);
    model_side side = find_best_side(job->renderer, job->scene, up);
    // The studio's lights go round too, or the best side would lie in the shade.
    return side.degrees == 0 || (set_vector(defaults, OPT_CORNER, side.corner, error) &&
                                 (job->look.params.look->environment ||
                                  options_set_numbers(defaults, OPT_ENVIRONMENT_TURN,
                                                      &(double){side.degrees}, 1, error)));
}

static bool prepare(session *next, rst_scene *scene, bool exact, opening *first, rst_error *error) {
    option_set *defaults = &next->defaults;
    if (!(exact || choose_look(defaults, scene, error)) ||
        !open_job(next, &next->job, scene, &next->wanted, defaults, error))
        return false;
    // Its default depends on --up, which a printed camera may add.
    bool upright = session_params(next)->look->environment_upright;
    if (session_params(next)->look->environment &&
        !options_set_choice(defaults, OPT_ENVIRONMENT_UPRIGHT, upright, error))
        return false;
    size_t count = defaults->count;
    if (!(exact || choose_view(defaults, &next->job, first, error)) ||
        (defaults->count > count &&
         !open_job(next, &next->job, scene, &next->wanted, defaults, error)))
        return false;

    const option_set *options = &next->job.options;
    first->flies =
        any_given(options, placing) || option_choice(options, OPT_VIEW) == RST_VIEW_INSIDE;
    if (!exact)
        job_frame_motion(&next->job);
    first->camera = job_seek(&next->job, 0);
    if (!exact && !first->flies && !any_given(options, "target stereo"))
        camera_pivot_within(&first->camera, rst_scene_bounds(scene));
    next->moment = option_number(options, OPT_TIME) + camera_plan_seconds(&next->job.plan, 0);

    // Who stands within a scene expects a sky over it, and no backdrop.
    if (!exact && first->flies && scene_surrounds(scene, first->camera.eye) &&
        !option_given(options, OPT_ENVIRONMENT) &&
        !options_set(defaults, OPT_BACKGROUND, "sky", error))
        return false;

    // From here on the look is spelled out, and --detail counts.
    option_set edit = {0};
    bool made = options_set_choice(defaults, OPT_LOOK, option_choice(options, OPT_LOOK), error) &&
                session_begin(next, &edit, error);
    return session_commit(next, &edit, made, error);
}

bool session_show(session *self, rst_scene *scene, const option_set *options, int width, int height,
                  opening *first, rst_error *error) {
    session next = {.given = self->given, .renderer = self->renderer};
    next.exact = self->exact && same_scene(options, self->given);
    *first = (opening){0};
    bool shown = options_inherit(&next.wanted, options, error) &&
                 options_set_numbers(&next.wanted, OPT_SIZE, (double[]){width, height}, 2, error);
    // The window shows a case's whole frame.
    remove_listed(&next.wanted, "region viewport");
    shown = shown && prepare(&next, scene, next.exact, first, error);
    session_close(shown ? self : &next);
    if (shown)
        *self = next;
    return shown;
}

// ---- Changes

static bool same_values(const option_set *a, const option_set *b, const char *names) {
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        size_t count = option_is_listed(names, id) ? option_count(a, id) : SIZE_MAX;
        if (count != SIZE_MAX && count != option_count(b, id))
            return false;
        for (size_t i = 0; count != SIZE_MAX && i < count; i++)
            if (strcmp(option_at(a, id, i).text, option_at(b, id, i).text) != 0)
                return false;
    }
    return true;
}

bool session_begin(const session *self, option_set *edit, rst_error *error) {
    *edit = (option_set){0};
    return options_inherit(edit, &self->wanted, error);
}

bool session_commit(session *self, option_set *edit, bool made, rst_error *error) {
    render_job *job = &self->job;
    option_set options = {0};
    made = made && merge_layers(&options, edit, job->scene, &self->defaults, error);
    // Hiding again would throw away the shadows and the occlusion.
    bool rearranges = made && !same_values(&options, &job->options, arranging);
    made = made && (!rearranges || job_arrange_scene(job->scene, &options, error)) &&
           look_remake(&job->look, &options, error);
    if (rearranges && !made)
        job_arrange_scene(job->scene, &job->options, NULL);
    options_free(made ? &self->wanted : edit);
    options_free(made ? &job->options : &options);
    if (made) {
        self->wanted = *edit;
        job->options = options;
    }
    return made;
}

bool session_set(session *self, option_id id, const char *text, rst_error *error) {
    option_set edit;
    bool made = session_begin(self, &edit, error) && options_set(&edit, id, text, error);
    return session_commit(self, &edit, made, error);
}

// ---- Time

bool session_has_path(const session *self) {
    return any_given(&self->job.options, "path flight turntable camera");
}

static bool path_has_own_clock(const session *self) {
    return any_given(&self->job.options, "path flight turntable");
}

double session_duration(const session *self) {
    return path_has_own_clock(self) ? self->job.plan.duration : rst_scene_duration(self->job.scene);
}

void session_seek(session *self, double seconds, rst_camera *camera) {
    render_job *job = &self->job;
    double length = rst_scene_duration(job->scene);
    self->moment = seconds;
    if (path_has_own_clock(self))
        self->moment += option_number(&job->options, OPT_TIME) + camera_plan_seconds(&job->plan, 0);
    if (option_flag(&job->options, OPT_TURNTABLE) && rst_scene_clip(job->scene, 0) && length > 0)
        self->moment = fmod(self->moment, length);
    rst_scene_set_time(job->scene, self->moment);
    if (session_has_path(self))
        *camera = camera_plan_at(&job->plan, seconds);
}
