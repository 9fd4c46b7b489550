#include "options/verdict/results.h"

#include <stdlib.h>

const char *verdict_name(verdict which) {
    static const char *const names[VERDICT_COUNT] = {"passed",  "updated", "rounded",
                                                     "missing", "changed", "error"};
    return names[which];
}

verdict case_verdict(const case_result *result) {
    verdict worst = result->error ? VERDICT_ERROR : VERDICT_PASSED;
    for (size_t i = 0; i < result->frame_count; i++)
        if (result->frames[i].verdict > worst)
            worst = result->frames[i].verdict;
    return worst;
}

size_t count_cases(const run_results *run, verdict which) {
    size_t count = 0;
    for (size_t i = 0; i < run->case_count; i++)
        count += case_verdict(&run->cases[i]) == which;
    return count;
}

size_t count_failures(const run_results *run) {
    size_t count = 0;
    for (size_t i = 0; i < run->case_count; i++)
        count += can_accept(case_verdict(&run->cases[i]));
    return count;
}

static void frame_result_free(frame_result *frame) {
    for (size_t i = 0; i < frame->part_count; i++) {
        free(frame->parts[i].name);
        strings_free(&frame->parts[i].materials);
    }
    for (int i = 0; i < CAUSE_COUNT; i++)
        free(frame->causes[i]);
    free(frame->parts);
    free(frame->golden_path);
}

void case_result_free(case_result *result) {
    for (size_t i = 0; i < result->frame_count; i++)
        frame_result_free(&result->frames[i]);
    free(result->frames);
    free(result->error);
}

void run_results_free(run_results *run) {
    for (size_t i = 0; i < run->case_count; i++)
        case_result_free(&run->cases[i]);
    free(run->cases);
    strings_free(&run->unused);
}
