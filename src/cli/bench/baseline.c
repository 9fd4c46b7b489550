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

static json_t *read_json(const char *path, rst_error *error) {
    input_file file;
    if (!rst_input_open(&file, path, error))
        return NULL;
    uint8_t *bytes = rst_input_read_all(&file, error);
    json_t *root = NULL;
    if (bytes) {
        json_error_t fault;
        root = json_loadb((const char *)bytes, file.size, 0, &fault);
        if (!root)
            rst_error_set(error, RST_ERROR_FORMAT, "%s:%d: not JSON: %s", path, fault.line,
                          fault.text);
    }
    free(bytes);
    rst_input_close(&file);
    return root;
}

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

bool baseline_load(baseline *old, const char *path, rst_error *error) {
    *old = (baseline){.path = path, .root = read_json(path, error)};
    return old->root && find_cases(old, error);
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

const char *speed_verdict_name(speed_verdict found) {
    static const char *const names[] = {
        [SPEED_NEW] = "new",
        [SPEED_NOISE] = "within the noise",
        [SPEED_FASTER] = "faster",
        [SPEED_SLOWER] = "slower",
    };
    return names[found];
}

bool baseline_judge(const json_t *old_case, const timing *taken, double noise, judgement *found,
                    rst_error *error) {
    const json_t *stored = json_object_get(old_case, "samples_ms");
    sample_list before = {.count = json_array_size(stored)};
    before.ms = rst_allocate(before.count + 1, sizeof *before.ms);
    if (!before.ms)
        return rst_fail_memory(error);
    for (size_t i = 0; i < before.count; i++)
        before.ms[i] = json_number_value(json_array_get(stored, i));
    double uncertainty = ratio_uncertainty(taken->samples, before);
    free(before.ms);

    double old_mean_ms = number_at(old_case, "mean_ms");
    double ratio = taken->ms.mean / old_mean_ms;
    // Margins multiply, so that swapping the two runs only swaps "faster" and "slower".
    double margin = (1 + noise / 100) * (1 + uncertainty);
    *found = (judgement){SPEED_NOISE, old_mean_ms, 100 * (ratio - 1), 100 * ratio * uncertainty};
    if (ratio > margin)
        found->verdict = SPEED_SLOWER;
    else if (ratio < 1 / margin)
        found->verdict = SPEED_FASTER;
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
