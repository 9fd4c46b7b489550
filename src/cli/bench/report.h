// Timed cases as text, as JSON and as a chart.
#ifndef CLI_BENCH_REPORT_H
#define CLI_BENCH_REPORT_H

#include "cli/bench/cases.h"

// Each case is printed as soon as it is timed: a lone one in full, several as rows of a table.
void print_heading(const case_list *list, const machine_description *machine, bool has_baseline);
void print_case(const case_list *list, size_t index, bool has_baseline);
void print_footing(const case_list *list);

// NULL when memory runs out.
json_t *report_as_json(const case_list *list, const machine_description *machine);

bool save_chart(const case_list *list, const machine_description *machine, const char *path,
                rst_error *error);

#endif
