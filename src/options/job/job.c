#include "options/job/job.h"

rst_renderer *create_renderer(const option_set *options, rst_error *error) {
    return rst_renderer_create(rst_renderer_params(.threads = option_integer(options, OPT_THREADS),
                                                   .isa = (rst_isa)option_choice(options, OPT_ISA)),
                               error);
}

static bool plan_cameras(render_job *job, rst_error *error) {
    const rst_render_params *params = &job->look.params;
    bool whole_frame = params->viewport.width == 0;
    return camera_plan_create(&job->plan, &job->options, job->scene,
                              whole_frame ? params->frame_width : params->viewport.width,
                              whole_frame ? params->frame_height : params->viewport.height, error);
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
    return look_from_options(&job->look, &job->options, error) && plan_cameras(job, error);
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

rst_camera job_seek(render_job *job, size_t frame) {
    rst_scene_set_time(job->scene, option_number(&job->options, OPT_TIME) +
                                       camera_plan_seconds(&job->plan, frame));
    return camera_plan_camera(&job->plan, frame);
}

bool job_draw(render_job *job, size_t frame, rst_image *image, rst_error *error) {
    rst_camera camera = job_seek(job, frame);
    return rst_render(job->renderer, job->scene, &camera, &job->look.params, image, error);
}
