// --against: this build and another take turns, so that both meet the same machine.
#ifndef CLI_BENCH_AGAINST_H
#define CLI_BENCH_AGAINST_H

#include "cli/bench/cases.h"

// Fills in the judgement of each case that the other build has too. `*other` becomes that build's
// last report, and is to be freed after a failure too.
bool judge_against(case_list *list, const option_set *options, baseline *other, rst_error *error);

#endif
