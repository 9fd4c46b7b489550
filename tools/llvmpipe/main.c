// rastrum-llvmpipe: draws the same frames with Rastrum and with Mesa's llvmpipe, and prints both
// times and how well the pictures match. Whatever is in doubt goes llvmpipe's way: it is timed
// with and without a depth pre-pass and keeps the better, and reading its frames back is free.
#include "painter.h"

#include "base/error.h"
#include "cli/bench/presets.h"
#include "cli/bench/timing.h"
#include "cli/command.h"
#include "cli/frame_pattern.h"
#include "cli/json.h"
#include "cli/messages.h"
#include "platform/clock.h"

#include <rastrum/compare.h>

#include <math.h>
#include <stdlib.h>

static const char usage[] =
    "Usage: rastrum-llvmpipe SCENE... [--path FILE] [OPTIONS]\n"
    "  times Rastrum and Mesa's llvmpipe on the same frames, and compares their pictures\n\n"
    "It takes the scene, camera, picture, surface and speed options of 'rastrum bench', and:\n"
    "  --repeat N   rounds, in each of which both draw all frames (default 3)\n"
    "  -o PATTERN   saves llvmpipe's frames\n"
    "  --json       prints the result as one JSON object\n";

// llvmpipe's pictures can match only where these hold. The user may change their values.
static const preset defaults[] = {
    {OPT_SIZE, "1920x1080"},
    {OPT_AA, "1"},
    {OPT_BACKGROUND, "0,0,0"},
    {OPT_SUN, "0.3,0.8,0.5"},
    {OPT_AMBIENT, "0.25"},
    {OPT_REPEAT, "3"},
    {0},
};

typedef enum runner { RASTRUM, LLVMPIPE, LLVMPIPE_WITH_PREPASS, RUNNER_COUNT } runner;

typedef struct race {
    render_job job;
    gl_painter painter;
    rst_image *ours, *theirs;
    double worst_psnr;
    double ms[RUNNER_COUNT]; // for a frame: the median of the rounds' means
} race;

// ---- Setting up

static const char *unmatched_in_scene(const rst_scene *scene) {
    for (size_t i = 0; rst_scene_node(scene, i); i++)
        if (rst_node_describe(rst_scene_node(scene, i))->light)
            return "a scene's own lights";
    return rst_scene_duration(scene) > 0 ? "animation" : NULL;
}

// Names the first thing asked for that the OpenGL side does not have, or returns NULL.
static const char *unmatched_feature(render_job *job) {
    const rst_render_params *params = &job->look.params;
    const option_set *options = &job->options;
    rst_camera camera = job_seek(job, 0);
    if (params->shading != RST_SHADING_PHONG && params->shading != RST_SHADING_UNLIT)
        return "--shading other than phong and unlit";
    if (params->filter == RST_FILTER_ANISOTROPIC)
        return "--filter anisotropic";
    if (params->background != RST_BACKGROUND_COLOR)
        return "a --background other than a colour";
    if (params->shadows)
        return "--shadows";
    if (params->light_count != 1 || option_given(options, OPT_SKY) ||
        option_given(options, OPT_GROUND))
        return "lights other than --sun and --ambient";
    if (option_given(options, OPT_REGION) || option_given(options, OPT_VIEWPORT))
        return "a part of the frame";
    if (camera.projection > RST_PROJECTION_ORTHOGRAPHIC || camera.stereo || camera.sheet_count)
        return "a camera that takes several pictures";
    return unmatched_in_scene(job->scene);
}

static bool complete_options(option_set *options, rst_error *error) {
    for (size_t i = 0; i < options->count; i++) {
        const option_row *row = &option_table[options->settings[i].id];
        if (row->group == GROUP_BENCH && row != &option_table[OPT_REPEAT])
            return rst_fail(error, RST_ERROR_ARGUMENT, "--%s is for 'rastrum bench'", row->name);
    }
    if (!option_given(options, OPT_SCENE))
        return rst_fail(error, RST_ERROR_ARGUMENT, "name a scene; see 'rastrum-llvmpipe --help'");
    return fill_in_presets(options, defaults, error);
}

static bool set_up(race *run, option_set *options, rst_error *error) {
    if (!complete_options(options, error) || !job_open(&run->job, options, NULL, NULL, error))
        return false;
    const char *unmatched = unmatched_feature(&run->job);
    if (unmatched)
        return rst_fail(error, RST_ERROR_UNSUPPORTED, "the OpenGL side cannot draw %s", unmatched);
    const frame_look *look = &run->job.look;
    run->ours = rst_image_create(look->width, look->height, error);
    run->theirs = rst_image_create(look->width, look->height, error);
    return run->ours && run->theirs &&
           painter_open(&run->painter, run->job.scene, &look->params,
                        option_integer(options, OPT_THREADS), error);
}

// ---- Racing

static bool draw(race *run, runner who, size_t frame, rst_error *error) {
    if (who == RASTRUM)
        return job_draw(&run->job, frame, run->ours, error);
    rst_camera camera = job_seek(&run->job, frame);
    run->painter.depth_prepass = who == LLVMPIPE_WITH_PREPASS;
    return painter_draw(&run->painter, &camera, error);
}

// This pass is also the warm-up, in which llvmpipe compiles its shaders.
static bool compare_frames(race *run, rst_error *error) {
    const char *pattern = option_text(&run->job.options, OPT_OUTPUT);
    if (pattern && !pattern_check(pattern, run->job.plan.frame_count, error))
        return false;
    run->worst_psnr = INFINITY;
    for (size_t frame = 0; frame < run->job.plan.frame_count; frame++) {
        if (!draw(run, RASTRUM, frame, error))
            return false;
        for (runner who = LLVMPIPE_WITH_PREPASS; who > RASTRUM; who--) {
            rst_comparison match;
            if (!draw(run, who, frame, error) ||
                !context_read_frame(&run->painter.gl, run->theirs, error) ||
                !rst_compare(run->ours, run->theirs, NULL, &match, error))
                return false;
            run->worst_psnr = fmin(run->worst_psnr, match.psnr);
        }
        if (pattern && !save_numbered_frame(run->theirs, pattern, frame, error))
            return false;
    }
    return true;
}

static bool time_pass(race *run, runner who, double *mean_ms, rst_error *error) {
    uint64_t start = rst_clock_ns();
    for (size_t frame = 0; frame < run->job.plan.frame_count; frame++)
        if (!draw(run, who, frame, error))
            return false;
    *mean_ms = (double)(rst_clock_ns() - start) / 1e6 / (double)run->job.plan.frame_count;
    return true;
}

// The runners take turns, so that a slow spell of the machine falls on all of them.
static bool time_rounds(race *run, rst_error *error) {
    size_t rounds = (size_t)option_integer(&run->job.options, OPT_REPEAT);
    double *means = calloc(RUNNER_COUNT * rounds, sizeof *means);
    bool done = means || rst_fail_memory(error);
    for (size_t round = 0; round < rounds; round++)
        for (runner who = 0; done && who < RUNNER_COUNT; who++)
            done = time_pass(run, who, &means[who * rounds + round], error);
    for (runner who = 0; done && who < RUNNER_COUNT; who++) {
        sample_summary summary = {0};
        done = summarize_samples((sample_list){&means[who * rounds], rounds}, &summary) ||
               rst_fail_memory(error);
        run->ms[who] = summary.median;
    }
    free(means);
    return done;
}

static bool report(const race *run, rst_error *error) {
    bool prepass = run->ms[LLVMPIPE_WITH_PREPASS] < run->ms[LLVMPIPE];
    double ours = run->ms[RASTRUM], theirs = run->ms[prepass ? LLVMPIPE_WITH_PREPASS : LLVMPIPE];
    const char *isa = rst_isa_name(rst_renderer_isa(run->job.renderer));
    const char *driver = (const char *)glGetString(GL_RENDERER);
    int frames = (int)run->job.plan.frame_count, threads = rst_renderer_threads(run->job.renderer);
    if (option_flag(&run->job.options, OPT_JSON))
        return json_print(json_pack("{si si ss ss sb sf sf sf so}", "frames", frames, "threads",
                                    threads, "isa", isa, "driver", driver, "depth_prepass", prepass,
                                    "rastrum_ms", ours, "llvmpipe_ms", theirs, "ratio",
                                    theirs / ours, "worst_psnr", json_from_number(run->worst_psnr)),
                          error);
    print_line("Rastrum  %9.2f ms a frame: %s, threads: %d", ours, isa, threads);
    print_line("llvmpipe %9.2f ms a frame: %s, %s a depth pre-pass", theirs, driver,
               prepass ? "with" : "without");
    print_line("ratio    %9.2f", theirs / ours);
    print_line("match    %9.1f dB PSNR in the worst frame of %d", run->worst_psnr, frames);
    return true;
}

static bool run_race(option_set *options, rst_error *error) {
    race run = {0};
    bool done = set_up(&run, options, error) && compare_frames(&run, error) &&
                time_rounds(&run, error) && report(&run, error);
    painter_close(&run.painter);
    rst_image_destroy(&run.ours);
    rst_image_destroy(&run.theirs);
    job_close(&run.job);
    return done;
}

int main(int argc, char **argv) {
    rst_error error;
    arguments given;
    bool done = arguments_parse(&given, &bench_command, argc - 1, argv + 1, &error);
    if (done && option_flag(&given.options, OPT_HELP))
        fputs(usage, stdout);
    else if (done)
        done = run_race(&given.options, &error);
    arguments_free(&given);
    return done ? EXIT_FINE : report_error(&error);
}
