// Holding timings against an earlier report.
#ifndef CLI_BENCH_BASELINE_H
#define CLI_BENCH_BASELINE_H

#include "cli/bench/judgement.h"
#include "cli/bench/machine.h"
#include "cli/bench/timing.h"
#include "cli/json.h"

// Reports carry this number. It rises only if a key changes its meaning, and not for a new key.
enum { REPORT_VERSION = 1 };

typedef struct baseline {
    const char *path;
    json_t *root;
    json_t *cases; // an array, also for a report of one case
} baseline;

bool baseline_load(baseline *old, const char *path, rst_error *error);
// The same for a report in memory. `path` is for messages.
bool baseline_parse(baseline *old, const char *path, const char *text, size_t size,
                    rst_error *error);
void baseline_free(baseline *old);

// The case of that name, or NULL. Where both sides have only one, it is that one.
const json_t *baseline_find(const baseline *old, const char *name, size_t case_count);

// What a case of a report says of its time and its machine.
bool baseline_measure(const json_t *old_case, measurement *found, rst_error *error);

bool baseline_judge(const json_t *old_case, const timing *taken, double noise, judgement *found,
                    rst_error *error);

// These warn of whatever makes the comparison unfair.
void baseline_check_machine(const baseline *old, const machine_description *machine);
void baseline_check_case(const json_t *old_case, const char *name, const timing *taken);

#endif
