// The report's top level describes the first case, the machine and the build. Where there are
// several cases, `cases` lists them all. Scripts and baselines rely on every key.
#include "cli/bench/report.h"

#include <stdlib.h>

static void put_number(json_t **object, const char *key, double number) {
    json_put(object, key, json_from_number(number));
}

static void put_integer(json_t **object, const char *key, long long integer) {
    json_put(object, key, json_integer(integer));
}

static void put_text(json_t **object, const char *key, const char *text) {
    json_put(object, key, json_from_text(text));
}

static void put_times(json_t **object, const timing *taken) {
    put_number(object, "mean_ms", taken->ms.mean);
    put_number(object, "median_ms", taken->ms.median);
    put_number(object, "p95_ms", taken->ms.p95);
    put_number(object, "p99_ms", taken->ms.p99);
    put_number(object, "min_ms", taken->ms.min);
    put_number(object, "max_ms", taken->ms.max);
    put_number(object, "steady_ms", taken->steady.ms);
    put_number(object, "processor_ms", taken->processor_ms);
    put_number(object, "first_frame_ms", taken->first_frame_ms);

    json_t *machine = json_object();
    put_number(&machine, "piece_us", taken->machine.piece_us);
    put_number(&machine, "available", taken->machine.available);
    json_put(object, "calibration", machine);

    json_t *stages = json_object();
    for (rst_stage stage = 0; rst_stage_name(stage); stage++)
        put_number(&stages, rst_stage_name(stage), taken->stage_ms[stage]);
    json_put(object, "stage_ms", stages);
}

static void put_throughput(json_t **object, const timing *taken) {
    put_number(object, "fps", per_second(taken, 1));
    put_number(object, "triangles_submitted", taken->triangles_submitted);
    put_number(object, "triangles_drawn", taken->triangles_drawn);
    put_number(object, "pixels_shaded", taken->pixels_shaded);
    put_number(object, "triangles_submitted_per_second",
               per_second(taken, taken->triangles_submitted));
    put_number(object, "triangles_drawn_per_second", per_second(taken, taken->triangles_drawn));
    put_number(object, "pixels_per_second", per_second(taken, pixels_in_frame(taken)));
    put_number(object, "pixels_shaded_per_second", per_second(taken, taken->pixels_shaded));
}

static json_t *judgement_as_json(const judgement *found) {
    json_t *object = json_object();
    put_text(&object, "verdict", speed_verdict_name(found->verdict));
    put_number(&object, "mean_ms", found->old_mean_ms);
    put_number(&object, "change_percent", found->change);
    put_number(&object, "uncertainty_percent", found->uncertainty);
    put_text(&object, "reason", found->reason.text[0] ? found->reason.text : NULL);
    return object;
}

static json_t *case_as_json(const bench_case *timed) {
    const timing *taken = &timed->taken;
    char *options = options_format(&timed->options, 0);
    json_t *object = options ? json_object() : NULL;
    put_text(&object, "name", timed->name);
    put_text(&object, "options", options);
    free(options);

    put_integer(&object, "width", taken->width);
    put_integer(&object, "height", taken->height);
    put_text(&object, "isa", rst_isa_name(taken->isa));
    put_integer(&object, "threads", taken->threads);
    put_integer(&object, "frames", (long long)taken->samples.count);
    put_integer(&object, "frames_per_pass", (long long)taken->frames_per_pass);
    put_text(&object, "hash", taken->hash);
    put_times(&object, taken);
    put_throughput(&object, taken);
    if (timed->against_baseline.verdict != SPEED_NEW)
        json_put(&object, "baseline", judgement_as_json(&timed->against_baseline));
    json_put(&object, "samples_ms", json_from_numbers(taken->samples.ms, taken->samples.count));
    return object;
}

static json_t *cases_as_json(const case_list *list) {
    json_t *array = json_array();
    for (size_t i = 0; i < list->count; i++)
        json_append(&array, case_as_json(&list->cases[i]));
    return array;
}

static json_t *machine_as_json(const machine_description *machine) {
    json_t *object = json_object();
    put_text(&object, "processor", machine->names.processor);
    put_integer(&object, "cores", machine->names.cores);
    put_text(&object, "architecture", machine->names.architecture);
    put_text(&object, "system", machine->names.system);
    put_text(&object, "kernel", machine->names.release);
    return object;
}

static json_t *build_as_json(const machine_description *machine) {
    json_t *object = json_object();
    put_text(&object, "version", rst_version());
    put_integer(&object, "picture_version", rst_picture_version());
    put_text(&object, "compiler", machine->compiler);
    json_put(&object, "optimized", json_boolean(machine->optimized));
    return object;
}

json_t *report_as_json(const case_list *list, const machine_description *machine) {
    json_t *report = case_as_json(&list->cases[0]);
    speed_verdict overall = deciding_case(list)->against_baseline.verdict;
    if (overall != SPEED_NEW)
        put_text(&report, "verdict", speed_verdict_name(overall));
    put_integer(&report, "peak_memory_bytes", (long long)rst_peak_memory());
    json_put(&report, "machine", machine_as_json(machine));
    json_put(&report, "build", build_as_json(machine));
    put_integer(&report, "version", REPORT_VERSION);
    if (list->count > 1)
        json_put(&report, "cases", cases_as_json(list));
    return report;
}
