// From the command line to the list of things to time.
#ifndef CLI_BENCH_CASES_H
#define CLI_BENCH_CASES_H

#include "cli/bench/baseline.h"
#include "cli/bench/loads.h"
#include "cli/bench/timing.h"

typedef struct bench_case {
    char *name;                 // such as "sponza.obj threads=2"
    const synthetic_load *load; // NULL for the scene that the options name
    option_set options;

    // Filled in as the case runs.
    timing taken;
    judgement against_baseline;
} bench_case;

typedef struct case_list {
    bench_case *cases;
    size_t count, capacity;
} case_list;

// Fills a zeroed list with at least one case. The list is to be freed after a failure too.
bool cases_from_options(case_list *list, const option_set *options, rst_error *error);
void cases_free(case_list *list);

// The first case with the verdict that stands for the whole run.
const bench_case *deciding_case(const case_list *list);

int longest_case_name(const case_list *list);

#endif
