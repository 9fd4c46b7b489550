#include "cli/check/run_case.h"

#include "cli/check/golden.h"
#include "cli/check/report.h"
#include "cli/messages.h"
#include "options/verdict/verdict.h"
#include "platform/clock.h"

#include <stdlib.h>

typedef struct case_run {
    const test_suite *suite;
    case_result *result;
    render_job job;
    golden_record record;
    rst_error error;
} case_run;

static bool check_frame(case_run *run, frame_pictures *pictures, frame_result *frame) {
    render_job *job = &run->job;
    rst_error *error = &run->error;
    const char *report = option_text(&job->options, OPT_REPORT);
    pictures->actual = rst_image_create(job->look.width, job->look.height, error);
    return pictures->actual && job_draw(job, frame->number, pictures->actual, error) &&
           hold_frame(job, &run->record, run->suite->path, pictures, frame, error) &&
           (!report || report_add_pictures(report, run->result, frame, pictures, error));
}

static bool check_frames(case_run *run) {
    case_result *result = run->result;
    size_t count = run->job.plan.frame_count;
    result->is_sequence = run->job.plan.is_sequence;
    result->frames = must_have(calloc(count, sizeof *result->frames));
    progress_meter meter = progress_begin(result->name);
    bool sound = true;
    for (size_t i = 0; sound && i < count; i++) {
        frame_result *frame = &result->frames[result->frame_count++];
        *frame = (frame_result){.number = i, .golden_path = golden_path(run->suite, result, i)};
        frame_pictures pictures = {0};
        sound = check_frame(run, &pictures, frame);
        if (!sound)
            frame->verdict = VERDICT_ERROR;
        frame_pictures_free(&pictures);
        progress_update(&meter, (double)(i + 1) / (double)count);
    }
    progress_end();
    return sound;
}

// Only when all its frames are judged is it known that a case has moved by rounding alone.
static bool accept_rounding(case_run *run) {
    case_result *result = run->result;
    if (!option_flag(&run->job.options, OPT_UPDATE_ROUNDING) ||
        case_verdict(result) != VERDICT_ROUNDED)
        return true;
    case_result_free(result);
    *result = (case_result){.name = result->name};
    return options_set_choice(&run->job.options, OPT_UPDATE, true, &run->error) &&
           check_frames(run);
}

void run_case(const test_suite *suite, const suite_case *which, rst_scene *scene,
              rst_renderer *renderer, case_result *result) {
    uint64_t start = rst_clock_ns();
    case_run run = {.suite = suite, .result = result};
    bool sound = job_open(&run.job, &which->options, scene, renderer, &run.error);
    if (sound) {
        sound = check_frames(&run) && accept_rounding(&run);
        job_close(&run.job);
    }
    if (!sound)
        result->error = case_message(suite, which, run.error.message);
    record_free(&run.record);
    result->seconds = (double)(rst_clock_ns() - start) / 1e9;
}
