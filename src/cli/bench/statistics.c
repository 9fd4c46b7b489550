#include "cli/bench/statistics.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static double mean_of(sample_list samples) {
    double sum = 0;
    for (size_t i = 0; i < samples.count; i++)
        sum += samples.ms[i];
    return sum / (double)samples.count;
}

static int by_value(const void *a, const void *b) {
    double left = *(const double *)a, right = *(const double *)b;
    return (left > right) - (left < right);
}

// Interpolates between the two nearest ranks, as spreadsheets and NumPy do.
static double percentile(sample_list sorted, double percent) {
    double rank = percent / 100 * (double)(sorted.count - 1);
    double below = sorted.ms[(size_t)floor(rank)], above = sorted.ms[(size_t)ceil(rank)];
    return below + (above - below) * (rank - floor(rank));
}

bool summarize_samples(sample_list samples, sample_summary *summary) {
    sample_list sorted = {rst_allocate(samples.count, sizeof(double)), samples.count};
    if (!sorted.ms)
        return false;
    memcpy(sorted.ms, samples.ms, samples.count * sizeof(double));
    qsort(sorted.ms, sorted.count, sizeof(double), by_value);
    *summary = (sample_summary){
        .mean = mean_of(samples),
        .min = percentile(sorted, 0),
        .median = percentile(sorted, 50),
        .p95 = percentile(sorted, 95),
        .p99 = percentile(sorted, 99),
        .max = percentile(sorted, 100),
    };
    free(sorted.ms);
    return true;
}

// How many standard errors hold 95% of Student's t distribution.
static double student_t(size_t degrees_of_freedom) {
    static const double first_few[] = {12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306};
    if (degrees_of_freedom <= COUNT_OF(first_few))
        return first_few[degrees_of_freedom - 1];
    return 1.96 + 2.6 / (double)degrees_of_freedom; // good to 1%
}

// The frames of a path differ far more from each other than from one run to the next, so each is
// set beside its twin in the other run. Both lists are whole passes over the same frames, and the
// twins have the same index.
double ratio_uncertainty(sample_list now, sample_list before) {
    size_t pairs = now.count < before.count ? now.count : before.count;
    if (pairs < 2)
        return 0;
    now.count = before.count = pairs;
    double mean_now = mean_of(now), mean_before = mean_of(before), squares = 0;
    for (size_t i = 0; i < pairs; i++) {
        double residual = now.ms[i] / mean_now - before.ms[i] / mean_before;
        squares += residual * residual;
    }
    double variance = squares / (double)(pairs - 1);
    return student_t(pairs - 1) * sqrt(variance / (double)pairs);
}
