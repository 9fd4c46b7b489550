#include "cli/check/run_case.h"

#include "cli/check/blame.h"
#include "cli/check/golden.h"
#include "cli/check/report.h"
#include "cli/messages.h"
#include "platform/clock.h"

#include <stdlib.h>

typedef struct case_run {
    const test_suite *suite;
    case_result *result;
    render_job job;
    golden_record record; // empty until it is needed, since making it reads every file again
    rst_error error;
} case_run;

static const golden_record *present_record(case_run *run) {
    if (!run->record.version)
        run->record = record_of_job(&run->job, run->suite->path);
    return &run->record;
}

static bool accept_frame(case_run *run, const frame_pictures *pictures, frame_result *frame) {
    if (!golden_save(frame->golden_path, pictures->actual, present_record(run), &run->error))
        return false;
    frame->verdict = VERDICT_UPDATED;
    return true;
}

static bool explain_frame(case_run *run, const frame_pictures *pictures, frame_result *frame) {
    if (frame->verdict != VERDICT_CHANGED)
        return true;
    record_explain(present_record(run), frame);
    return !frame_was_compared(frame) ||
           blame_parts(&run->job, pictures->errors, frame, &run->error);
}

static bool check_frame(case_run *run, frame_pictures *pictures, frame_result *frame) {
    render_job *job = &run->job;
    rst_error *error = &run->error;
    bool updating = option_flag(&job->options, OPT_UPDATE);
    // A golden picture that cannot be read is an error, unless it is about to be replaced.
    if (!golden_load(frame->golden_path, &pictures->golden, error) && !updating)
        return false;
    pictures->actual = rst_image_create(job->look.width, job->look.height, error);
    if (!pictures->actual || !job_draw(job, frame->number, pictures->actual, error) ||
        !judge_frame(pictures, &job->options, frame, error))
        return false;
    if (frame->verdict != VERDICT_PASSED &&
        !(updating ? accept_frame(run, pictures, frame) : explain_frame(run, pictures, frame)))
        return false;
    const char *report = option_text(&job->options, OPT_REPORT);
    return !report || report_add_pictures(report, run->result, frame, pictures, error);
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

void run_case(const test_suite *suite, const suite_case *which, rst_scene *scene,
              rst_renderer *renderer, case_result *result) {
    uint64_t start = rst_clock_ns();
    case_run run = {.suite = suite, .result = result};
    bool sound = job_open(&run.job, &which->options, scene, renderer, &run.error);
    if (sound) {
        sound = check_frames(&run);
        job_close(&run.job);
    }
    if (!sound)
        result->error = case_message(suite, which, run.error.message);
    record_free(&run.record);
    result->seconds = (double)(rst_clock_ns() - start) / 1e9;
}
