// rastrum bench: lists the cases, times each, holds it against the baseline, and reports.
#include "base/error.h"
#include "base/output_file.h"
#include "cli/bench/against.h"
#include "cli/bench/report.h"
#include "cli/command.h"
#include "cli/messages.h"

#include <string.h>

typedef struct benchmark {
    const option_set *options;
    machine_description machine;
    case_list list;
    baseline old;     // zeroed where there is none
    rst_scene *scene; // shared by the cases that are not synthetic, and loaded for the first
} benchmark;

static bool find_baseline(benchmark *bench, const char *path, rst_error *error) {
    if (option_given(bench->options, OPT_AGAINST)
            ? !judge_against(&bench->list, bench->options, &bench->old, error)
            : !baseline_load(&bench->old, path, error))
        return false;
    for (size_t i = 0; i < bench->list.count; i++) {
        if (baseline_find(&bench->old, bench->list.cases[i].name, bench->list.count)) {
            baseline_check_machine(&bench->old, &bench->machine);
            return true;
        }
    }
    return rst_fail(error, RST_ERROR_ARGUMENT, "%s has none of these cases, such as '%s'", path,
                    bench->list.cases[0].name);
}

// Finds what can be found wrong before any time is spent, and then gets what to compare with.
static bool prepare(benchmark *bench, rst_error *error) {
    const char *frames = option_text(bench->options, OPT_OUTPUT);
    const char *report = option_text(bench->options, OPT_SAVE);
    const char *chart = option_text(bench->options, OPT_CHART);
    const char *old = option_text(
        bench->options, option_given(bench->options, OPT_AGAINST) ? OPT_AGAINST : OPT_BASELINE);
    if (frames && strcmp(frames, "-") == 0)
        return rst_fail(error, RST_ERROR_ARGUMENT,
                        "bench prints its results on standard output, so -o needs a file");
    return cases_from_options(&bench->list, bench->options, error) &&
           (!report || rst_output_check(report, error)) &&
           (!chart || rst_output_check(chart, error)) && (!old || find_baseline(bench, old, error));
}

// Something else may have had the processor for a while, so a case that seems slower, or
// narrowly undecided, gets a second chance, and its better timing stands.
static bool judge_case(const benchmark *bench, bench_case *timed, render_job *job,
                       rst_error *error) {
    const json_t *old_case = baseline_find(&bench->old, timed->name, bench->list.count);
    if (!old_case)
        return true;
    baseline_check_case(old_case, timed->name, &timed->taken);
    if (option_given(bench->options, OPT_AGAINST))
        return true;
    double noise = option_number(bench->options, OPT_NOISE);
    if (!baseline_judge(old_case, &timed->taken, noise, &timed->against_baseline, error))
        return false;
    const judgement *first = &timed->against_baseline;
    if (first->verdict != SPEED_SLOWER && (first->verdict != SPEED_INCONCLUSIVE || first->was_busy))
        return true;

    timing again;
    if (!timing_take(&again, job, NULL, error))
        return false;
    if (again.steady.ms < timed->taken.steady.ms) {
        timing_free(&timed->taken);
        timed->taken = again;
    } else {
        timing_free(&again);
    }
    return baseline_judge(old_case, &timed->taken, noise, &timed->against_baseline, error);
}

static bool time_scene(const benchmark *bench, bench_case *timed, rst_scene *scene,
                       rst_error *error) {
    render_job job;
    if (!scene || !job_open(&job, &timed->options, scene, NULL, error))
        return false;
    const char *pattern = timed == bench->list.cases ? option_text(&job.options, OPT_OUTPUT) : NULL;
    bool done =
        timing_take(&timed->taken, &job, pattern, error) && judge_case(bench, timed, &job, error);
    job_close(&job);
    return done;
}

static bool time_case(benchmark *bench, bench_case *timed, rst_error *error) {
    if (!timed->load) {
        if (!bench->scene)
            bench->scene = load_scene(bench->options, error);
        return time_scene(bench, timed, bench->scene, error);
    }
    rst_scene *scene = synthetic_load_scene(timed->load, &timed->options, error);
    bool done = time_scene(bench, timed, scene, error);
    rst_scene_destroy(&scene);
    return done;
}

static bool time_cases(benchmark *bench, rst_error *error) {
    bool as_text = !option_flag(bench->options, OPT_JSON), has_baseline = bench->old.root;
    for (size_t i = 0; i < bench->list.count; i++) {
        if (!time_case(bench, &bench->list.cases[i], error))
            return false;
        if (as_text && i == 0)
            print_heading(&bench->list, &bench->machine, has_baseline);
        if (as_text)
            print_case(&bench->list, i, has_baseline);
    }
    if (as_text)
        print_footing(&bench->list);
    return true;
}

static bool write_reports(const benchmark *bench, rst_error *error) {
    const char *path = option_text(bench->options, OPT_SAVE);
    const char *chart = option_text(bench->options, OPT_CHART);
    json_t *report = report_as_json(&bench->list, &bench->machine);
    bool written =
        (!path || json_save(json_incref(report), path, error)) &&
        (!chart || save_chart(&bench->list, &bench->machine, chart, error)) &&
        (!option_flag(bench->options, OPT_JSON) || json_print(json_incref(report), error));
    json_decref(report);
    return written;
}

static int run_bench(const arguments *given) {
    rst_error error;
    benchmark bench = {.options = &given->options, .machine = describe_machine()};
    int status;
    if (prepare(&bench, &error) && time_cases(&bench, &error) && write_reports(&bench, &error))
        status = deciding_case(&bench.list)->against_baseline.verdict == SPEED_SLOWER
                     ? EXIT_DIFFERENT
                     : EXIT_FINE;
    else
        status = report_error(&error);
    rst_scene_destroy(&bench.scene);
    baseline_free(&bench.old);
    cases_free(&bench.list);
    return status;
}

const cli_command bench_command = {
    .name = "bench",
    .usage = "[SCENE...]",
    .summary = "times frames",
    .details = "Times a scene along a path, on a turntable or, with --eye, as a still. Without a "
               "scene, times a flight through the built-in one and synthetic loads that each "
               "isolate one cost. A frame's time runs from its camera to its last pixel in memory; "
               "-o saves the first case's frames, off the clock. Exits with 1 if a case is slower "
               "than the baseline or the other build. Where the machine is too busy or unsteady to "
               "tell, it says \"inconclusive\" and exits with 0.",
    .examples =
        {
            {"bench", "the built-in flight and the synthetic loads"},
            {"bench model.obj --path walk.path --repeat 5", "five timed passes along a path"},
            {"bench model.obj --sweep isa --chart isa.svg", "each instruction set, with a chart"},
            {"bench model.obj --save old.json", "keeps a baseline"},
            {"bench model.obj --baseline old.json", "says faster, slower or within the noise"},
            {"bench model.obj --against old/rastrum", "the same for two builds, run in turn"},
        },
    .place = IN_BENCH,
    .takes_scenes = true,
    .run = run_bench,
};
