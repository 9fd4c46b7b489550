#include "options/job/job.h"

#include "options/listener.h"
#include "scene/rig/clip.h"
#include "scene/rig/motion.h"

#include <rastrum/inspect.h>

#include <math.h>

rst_renderer *create_renderer(const option_set *options, rst_error *error) {
    return rst_renderer_create(rst_renderer_params(.threads = option_integer(options, OPT_THREADS),
                                                   .isa = (rst_isa)option_choice(options, OPT_ISA)),
                               error);
}

static bool plan_cameras(render_job *job, rst_error *error) {
    const rst_render_params *params = &job->look.params;
    bool whole_frame = params->viewport.width == 0;
    if (!camera_plan_create(&job->plan, &job->options, job->scene,
                            whole_frame ? params->frame_width : params->viewport.width,
                            whole_frame ? params->frame_height : params->viewport.height, error))
        return false;
    if (job->plan.is_sequence)
        job_frame_motion(job);
    return true;
}

void job_frame_motion(render_job *job) {
    if (rst_clips_duration(job->scene) > 0)
        camera_plan_hold(&job->plan, &job->options, job->scene,
                         rst_scene_steady_bounds(job->scene));
}

// About what closes the gaps in a cloud that fills a window.
bool job_suit_points(option_set *options, const rst_scene *scene, rst_error *error) {
    if (!look_is_studio(options) || option_given(options, OPT_POINT_SIZE))
        return true;
    rst_scene_counts counts = rst_scene_count(scene);
    if (!counts.points || counts.triangles)
        return true;
    double size = fmin(fmax(round(1300 / sqrt((double)counts.points)), 2), 6);
    return options_set_numbers(options, OPT_POINT_SIZE, &size, 1, error);
}

static bool choose_look(render_job *job, rst_error *error) {
    rst_model_format format = rst_scene_format(job->scene);
    if (format != RST_MODEL_NONE && format != RST_MODEL_OBJ &&
        !option_given(&job->options, OPT_LOOK) &&
        !options_set(&job->options, OPT_LOOK, "studio", error))
        return false;
    return job_suit_points(&job->options, job->scene, error) &&
           look_from_options(&job->look, &job->options, error);
}

bool job_plan(render_job *job, rst_error *error) {
    return choose_look(job, error) && plan_cameras(job, error);
}

bool job_build_levels(render_job *job, rst_error *error) {
    if (option_number(&job->options, OPT_DETAIL) == 0)
        return true;
    option_work work = {&job->options, "simplifying"};
    bool built = rst_scene_build_levels(
        job->scene,
        rst_level_params(.threads = option_integer(&job->options, OPT_THREADS),
                         .progress = work_progress, .user = &work),
        error);
    work_end(&work);
    return built;
}

static bool prepare(render_job *job, const option_set *given, rst_error *error) {
    if (!options_inherit(&job->options, given, error) || !options_check(given, error))
        return false;
    // The renderer first: a wrong --isa should not have to wait for a large scene.
    if (job->owns_renderer)
        job->renderer = create_renderer(given, error);
    if (job->renderer && job->owns_scene)
        job->scene = load_scene(given, error);
    if (!job->renderer || !job->scene || !inherit_scene_options(&job->options, job->scene, error))
        return false;
    rst_scene_set_time(job->scene, option_number(&job->options, OPT_TIME));
    return job_arrange_scene(job->scene, &job->options, error) && job_plan(job, error) &&
           job_build_levels(job, error);
}

bool job_open(render_job *job, const option_set *given, rst_scene *scene, rst_renderer *renderer,
              rst_error *error) {
    *job = (render_job){
        .scene = scene, .renderer = renderer, .owns_scene = !scene, .owns_renderer = !renderer};
    if (prepare(job, given, error))
        return true;
    job_close(job);
    return false;
}

void job_close(render_job *job) {
    camera_plan_destroy(&job->plan);
    look_free(&job->look);
    options_free(&job->options);
    if (job->owns_renderer)
        rst_renderer_destroy(&job->renderer);
    if (job->owns_scene)
        rst_scene_destroy(&job->scene);
    *job = (render_job){0};
}

// A turntable is made to be shown in a loop, so a shorter clip repeats on it, a little faster or
// slower so that a whole number of rounds fits into the turn.
static double moment_of(const render_job *job, size_t frame) {
    double start = option_number(&job->options, OPT_TIME);
    double seconds = camera_plan_seconds(&job->plan, frame);
    double turn = job->plan.duration, clip = rst_clips_duration(job->scene);
    if (!option_flag(&job->options, OPT_TURNTABLE) || !(clip > 0 && start < clip && clip <= turn))
        return start + seconds;
    double rounds = start / clip + seconds / turn * floor(turn / clip + 0.5);
    return clip * (rounds - floor(rounds));
}

rst_camera job_seek(render_job *job, size_t frame) {
    rst_scene_set_time(job->scene, moment_of(job, frame));
    return camera_plan_camera(&job->plan, frame);
}

bool job_draw(render_job *job, size_t frame, rst_image *image, rst_error *error) {
    rst_camera camera = job_seek(job, frame);
    return rst_render(job->renderer, job->scene, &camera, &job->look.params, image, error);
}
