// Reads what report_json.c writes. Only `mean_ms` must be there, and unknown keys are passed over,
// so that reports of earlier and later releases serve as well.
#include "cli/bench/baseline.h"

#include "base/error.h"
#include "base/input_file.h"
#include "base/memory.h"
#include "cli/messages.h"

#include <stdlib.h>
#include <string.h>

static double number_at(const json_t *object, const char *key) {
    return json_number_value(json_object_get(object, key));
}

static const char *text_at(const json_t *object, const char *key) {
    return json_string_value(json_object_get(object, key));
}

// ---- Loading

static bool is_timed(const json_t *old_case) {
    const json_t *samples = json_object_get(old_case, "samples_ms");
    for (size_t i = 0; i < json_array_size(samples); i++)
        if (json_number_value(json_array_get(samples, i)) <= 0)
            return false;
    return number_at(old_case, "mean_ms") > 0;
}

static bool find_cases(baseline *old, rst_error *error) {
    if (number_at(old->root, "version") > REPORT_VERSION)
        return rst_fail(error, RST_ERROR_FORMAT, "%s: this report needs a later release of Rastrum",
                        old->path);
    json_t *listed = json_object_get(old->root, "cases");
    old->cases = json_array_size(listed) ? json_incref(listed) : json_pack("[O]", old->root);
    if (!old->cases)
        return rst_fail_memory(error);
    for (size_t i = 0; i < json_array_size(old->cases); i++)
        if (!is_timed(json_array_get(old->cases, i)))
            return rst_fail(error, RST_ERROR_FORMAT,
                            "%s: not a report of 'rastrum bench': it lacks times above 0",
                            old->path);
    return true;
}

bool baseline_parse(baseline *old, const char *path, const char *text, size_t size,
                    rst_error *error) {
    json_error_t fault;
    *old = (baseline){.path = path, .root = json_loadb(text, size, 0, &fault)};
    if (!old->root)
        return rst_fail(error, RST_ERROR_FORMAT, "%s:%d: not JSON: %s", path, fault.line,
                        fault.text);
    return find_cases(old, error);
}

bool baseline_load(baseline *old, const char *path, rst_error *error) {
    input_file file;
    if (!rst_input_open(&file, path, error))
        return false;
    char *text = (char *)rst_input_read_all(&file, error);
    bool loaded = text && baseline_parse(old, path, text, file.size, error);
    free(text);
    rst_input_close(&file);
    return loaded;
}

void baseline_free(baseline *old) {
    json_decref(old->cases);
    json_decref(old->root);
    *old = (baseline){0};
}

// Whether a key is there and holds other text. Ours is cleaned as it would be for a report.
static bool text_differs(const json_t *object, const char *key, const char *ours) {
    json_t *cleaned = json_from_text(ours);
    bool differs = text_at(object, key) && !json_equal(json_object_get(object, key), cleaned);
    json_decref(cleaned);
    return differs;
}

static bool number_differs(const json_t *object, const char *key, double ours) {
    return json_is_number(json_object_get(object, key)) && number_at(object, key) != ours;
}

const json_t *baseline_find(const baseline *old, const char *name, size_t case_count) {
    size_t old_count = json_array_size(old->cases);
    for (size_t i = 0; i < old_count; i++) {
        const json_t *old_case = json_array_get(old->cases, i);
        if (!text_differs(old_case, "name", name) || (old_count == 1 && case_count == 1))
            return old_case;
    }
    return NULL;
}

// ---- Judging

// A report without samples has its mean for one. They are to be freed.
static sample_list read_samples(const json_t *old_case) {
    const json_t *stored = json_object_get(old_case, "samples_ms");
    size_t count = json_array_size(stored);
    sample_list samples = {rst_allocate(count + 1, sizeof(double)), count ? count : 1};
    for (size_t i = 0; samples.ms && i < samples.count; i++)
        samples.ms[i] =
            count ? json_number_value(json_array_get(stored, i)) : number_at(old_case, "mean_ms");
    return samples;
}

bool baseline_measure(const json_t *old_case, measurement *found, rst_error *error) {
    const json_t *machine = json_object_get(old_case, "calibration");
    *found =
        (measurement){.mean_ms = number_at(old_case, "mean_ms"),
                      .machine = {number_at(machine, "piece_us"), number_at(machine, "available")}};
    sample_list samples = read_samples(old_case);
    double frames = number_at(old_case, "frames_per_pass");
    size_t per_pass =
        frames >= 1 && frames <= (double)samples.count ? (size_t)frames : samples.count;
    sample_summary summary;
    bool measured = samples.ms && summarize_samples(samples, &summary) &&
                    find_steady_time(samples, per_pass, &found->steady);
    if (measured) // `mean_ms` has the last word, where someone has edited it
        found->steady.ms *= found->mean_ms / summary.mean;
    free(samples.ms);
    return measured || rst_fail_memory(error);
}

bool baseline_judge(const json_t *old_case, const timing *taken, double noise, judgement *found,
                    rst_error *error) {
    measurement before, now = {taken->ms.mean, taken->steady, taken->machine};
    if (!baseline_measure(old_case, &before, error))
        return false;
    sample_list samples = read_samples(old_case);
    if (!samples.ms)
        return rst_fail_memory(error);
    *found = judge_runs(now, before, ratio_uncertainty(taken->samples, samples), noise);
    free(samples.ms);
    return true;
}

// ---- Warnings

void baseline_check_machine(const baseline *old, const machine_description *machine) {
    const json_t *theirs = json_object_get(old->root, "machine");
    if (text_differs(theirs, "processor", machine->names.processor))
        report_warning("%s was timed on another machine: %s, not %s", old->path,
                       text_at(theirs, "processor"), machine->names.processor);
    else if (number_differs(theirs, "cores", machine->names.cores))
        report_warning("%s was timed on another machine: with %g cores, not %d", old->path,
                       number_at(theirs, "cores"), machine->names.cores);

    const json_t *optimized = json_object_get(json_object_get(old->root, "build"), "optimized");
    if (json_is_boolean(optimized) && json_is_true(optimized) != machine->optimized)
        report_warning("%s was timed with an %s build, unlike this one", old->path,
                       machine->optimized ? "unoptimised" : "optimised");
}

void baseline_check_case(const json_t *old_case, const char *name, const timing *taken) {
    if (text_differs(old_case, "hash", taken->hash))
        report_warning("%s: the frames differ from the baseline's", name);
    if (text_differs(old_case, "isa", rst_isa_name(taken->isa)))
        report_warning("%s: the baseline's instruction set was %s, not %s", name,
                       text_at(old_case, "isa"), rst_isa_name(taken->isa));
    if (number_differs(old_case, "threads", taken->threads))
        report_warning("%s: the baseline's thread count was %g, not %d", name,
                       number_at(old_case, "threads"), taken->threads);
}
