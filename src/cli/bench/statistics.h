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

// Leaves the samples in order.
double sort_for_percentile(sample_list samples, double percent);

// The mean time of a frame when nothing disturbs it. Disturbances only ever add time, so each
// frame counts with the lower quartile of its passes.
typedef struct steady_time {
    double ms;
    // How far the first, second, third and last quarter of the passes disagree on it, as a share.
    // Negative where there is only one pass.
    double drift;
} steady_time;

// Fails when memory runs out.
bool find_steady_time(sample_list samples, size_t frames_per_pass, steady_time *found);

// The mean of at least two values, and half the width of its 99% confidence interval.
double mean_and_margin(const double *values, size_t count, double *margin);

// Half the width of the 95% confidence interval of mean(now) / mean(before), as a share of that
// ratio. It is 0 where there are too few samples to tell.
double ratio_uncertainty(sample_list now, sample_list before);

#endif
