// Results as JSON. The keys are documented in docs/regression.md, and scripts rely on them.
#include "cli/check/for_ci.h"
#include "options/verdict/findings.h"

#include <stdlib.h>

static json_t *strings_to_json(const string_list *list) {
    json_t *array = json_array();
    for (size_t i = 0; i < list->count; i++)
        json_append(&array, json_from_text(list->items[i]));
    return array;
}

static json_t *figures_to_json(const frame_result *frame) {
    const rst_comparison *found = &frame->comparison;
    rst_rect box = found->bounds;
    json_t *bounds =
        found->differing ? json_pack("[iiii]", box.x, box.y, box.width, box.height) : json_null();
    json_t *largest_at =
        found->largest_error ? json_pack("[ii]", found->largest_x, found->largest_y) : json_null();
    // clang-format off
    return json_pack("{sI sI sI so si so so so}",
        "compared", (json_int_t)found->compared,
        "differing", (json_int_t)found->differing,
        "tolerated", (json_int_t)found->tolerated,
        "bounds", bounds,
        "largest_error", found->largest_error,
        "largest_at", largest_at,
        "psnr", json_from_number(found->psnr),
        "ssim", json_from_number(frame->ssim));
    // clang-format on
}

static json_t *size_to_json(int width, int height) {
    return width ? json_pack("[ii]", width, height) : json_null();
}

json_t *comparison_to_json(const frame_result *frame) {
    json_t *object = json_pack("{ss so so}", "status", status_name(frame->verdict), "size",
                               size_to_json(frame->width, frame->height), "golden_size",
                               size_to_json(frame->golden_width, frame->golden_height));
    if (frame->comparison.compared)
        json_merge(&object, figures_to_json(frame));
    json_put(&object, "only_clear", json_boolean(frame->only_clear));
    return object;
}

static json_t *frame_to_json(const frame_result *frame) {
    static const char *const cause_names[CAUSE_COUNT] = {"renderer", "options", "files", "camera",
                                                         "unknown"};
    json_t *causes = json_object();
    for (int i = 0; i < CAUSE_COUNT; i++)
        if (frame->causes[i])
            json_put(&causes, cause_names[i], json_from_text(frame->causes[i]));
    json_t *parts = json_array();
    for (size_t i = 0; i < frame->part_count; i++) {
        const changed_part *part = &frame->parts[i];
        json_append(&parts, json_pack("{so sI so}", "part", json_from_text(part->name), "pixels",
                                      (json_int_t)part->pixels, "materials",
                                      strings_to_json(&part->materials)));
    }
    json_t *object = json_pack("{sI so}", "frame", (json_int_t)frame->number, "golden",
                               json_from_text(frame->golden_path));
    json_merge(&object, comparison_to_json(frame));
    json_put(&object, "rounding", json_boolean(frame->verdict == VERDICT_ROUNDED));
    json_put(&object, "parts", parts);
    json_put(&object, "causes", causes);
    return object;
}

static json_t *case_to_json(const run_results *run, const case_result *result) {
    json_t *frames = json_array();
    for (size_t i = 0; i < result->frame_count; i++)
        json_append(&frames, frame_to_json(&result->frames[i]));
    verdict outcome = case_verdict(result);
    char *accept =
        run->suite_path && can_accept(outcome) ? accept_command(run, result->name) : NULL;
    // clang-format off
    json_t *object = json_pack("{so ss sb so so so}",
        "name", json_from_text(result->name),
        "status", status_name(outcome),
        "rounding", outcome == VERDICT_ROUNDED,
        "error", json_from_text(result->error),
        "accept", json_from_text(accept),
        "frames", frames);
    // clang-format on
    free(accept);
    return object;
}

json_t *run_to_json(const run_results *run) {
    json_t *counts = json_object();
    size_t rounded = count_cases(run, VERDICT_ROUNDED);
    for (int which = 0; which < VERDICT_COUNT; which++) {
        size_t count = count_cases(run, which) + (which == VERDICT_CHANGED ? rounded : 0);
        if (which != VERDICT_ROUNDED)
            json_put(&counts, verdict_name(which), json_integer((json_int_t)count));
    }
    json_t *cases = json_array();
    for (size_t i = 0; i < run->case_count; i++)
        json_append(&cases, case_to_json(run, &run->cases[i]));
    // clang-format off
    return json_pack("{so si so sI so so}",
        "suite", json_from_text(run->suite_path),
        "picture_version", rst_picture_version(),
        "counts", counts,
        "rounding", (json_int_t)rounded,
        "cases", cases,
        "unused", strings_to_json(&run->unused));
    // clang-format on
}
