// What `check` and `diff` found. The terminal, JSON, JUnit and the report are all written from
// this.
#ifndef OPTIONS_VERDICT_RESULTS_H
#define OPTIONS_VERDICT_RESULTS_H

#include "options/verdict/string_list.h"

#include <rastrum/compare.h>

// From best to worst. A case has the worst of its frames'.
typedef enum verdict {
    VERDICT_PASSED,
    VERDICT_UPDATED,
    VERDICT_ROUNDED, // changed, but only as a new renderer's rounding would: see rounding.h
    VERDICT_MISSING,
    VERDICT_CHANGED,
    VERDICT_ERROR,
    VERDICT_COUNT
} verdict;

// What is not as it was when the golden picture was accepted.
typedef enum cause {
    CAUSE_RENDERER,
    CAUSE_OPTIONS,
    CAUSE_FILES,
    CAUSE_CAMERA,
    CAUSE_UNKNOWN,
    CAUSE_COUNT
} cause;

// A part of the scene that lies under differing pixels.
typedef struct changed_part {
    char *name; // NULL for the background
    uint64_t pixels;
    string_list materials;
} changed_part;

typedef struct frame_result {
    size_t number;
    verdict verdict;
    char *golden_path;
    int width, height;               // 0 where `diff` has only the golden picture
    int golden_width, golden_height; // 0 where there is no golden picture
    rst_comparison comparison;       // these two where frame_was_compared()
    double ssim;
    int largest_deep_error; // of 65535, where a file has more than 8 bits; else 0
    bool only_clear;        // every differing pixel is wholly clear in both pictures
    changed_part *parts;    // those with the most pixels first
    size_t part_count;
    char *causes[CAUSE_COUNT]; // a sentence for each that applies
} frame_result;

typedef struct case_result {
    const char *name;
    bool is_sequence;
    frame_result *frames;
    size_t frame_count;
    char *error; // what stopped the case, or NULL
    double seconds;
} case_result;

typedef struct run_results {
    const char *title;
    const char *suite_path; // NULL for `diff`, which has nothing to accept
    case_result *cases;
    size_t case_count;
    string_list unused; // golden pictures that no case has
} run_results;

const char *verdict_name(verdict which);

static inline bool frame_was_compared(const frame_result *frame) {
    return frame->width && frame->golden_width == frame->width &&
           frame->golden_height == frame->height;
}

verdict case_verdict(const case_result *result);
size_t count_cases(const run_results *run, verdict which);
size_t count_failures(const run_results *run); // the cases that could be accepted

// Whether --update would change the verdict.
static inline bool can_accept(verdict which) {
    return which == VERDICT_ROUNDED || which == VERDICT_MISSING || which == VERDICT_CHANGED;
}

void case_result_free(case_result *result);
void run_results_free(run_results *run);

#endif
