// What a list of frame times says, alone and beside another.
#ifndef CLI_BENCH_STATISTICS_H
#define CLI_BENCH_STATISTICS_H

#include <stdbool.h>
#include <stddef.h>

// Frame times in milliseconds, in the order they were taken. There is at least one.
typedef struct sample_list {
    double *ms;
    size_t count;
} sample_list;

typedef struct sample_summary {
    double mean, min, median, p95, p99, max;
} sample_summary;

// Fails when memory runs out.
bool summarize_samples(sample_list samples, sample_summary *summary);

// Half the width of the 95% confidence interval of mean(now) / mean(before), as a share of that
// ratio. It is 0 where there are too few samples to tell.
double ratio_uncertainty(sample_list now, sample_list before);

#endif
