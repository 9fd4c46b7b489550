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

double sort_for_percentile(sample_list samples, double percent) {
    qsort(samples.ms, samples.count, sizeof(double), by_value);
    return percentile(samples, percent);
}

// `column` has room for a sample of each pass.
static double steady_mean(const double *ms, size_t frames, size_t passes, double *column) {
    double sum = 0;
    for (size_t frame = 0; frame < frames; frame++) {
        for (size_t pass = 0; pass < passes; pass++)
            column[pass] = ms[pass * frames + frame];
        sum += sort_for_percentile((sample_list){column, passes}, 25);
    }
    return sum / (double)frames;
}

bool find_steady_time(sample_list samples, size_t frames_per_pass, steady_time *found) {
    enum { QUARTERS = 4 };
    size_t passes = samples.count / frames_per_pass;
    double *column = rst_allocate(passes, sizeof *column), quarter_ms[QUARTERS] = {0};
    if (!column)
        return false;
    sample_list quarters = {quarter_ms, passes < QUARTERS ? passes : QUARTERS};
    for (size_t i = 0; i < quarters.count; i++) {
        size_t first = i * passes / quarters.count, end = (i + 1) * passes / quarters.count;
        quarter_ms[i] =
            steady_mean(samples.ms + first * frames_per_pass, frames_per_pass, end - first, column);
    }
    // One bad quarter does not move the steady time, so it is not counted against it either.
    double middle = sort_for_percentile(quarters, 50);
    *found = (steady_time){steady_mean(samples.ms, frames_per_pass, passes, column),
                           passes > 1 ? middle / quarter_ms[0] - 1 : -1};
    free(column);
    return true;
}

double mean_and_margin(const double *values, size_t count, double *margin) {
    // How many standard errors hold 99% of Student's t distribution. The last serves from there on.
    static const double t[] = {63.657, 9.925, 5.841, 4.604, 4.032, 3.707,
                               3.499,  3.355, 3.250, 3.169, 3.106};
    double n = (double)count, mean = 0, squares = 0;
    for (size_t i = 0; i < count; i++)
        mean += values[i] / n;
    for (size_t i = 0; i < count; i++)
        squares += (values[i] - mean) * (values[i] - mean);
    *margin =
        t[count - 2 < COUNT_OF(t) ? count - 2 : COUNT_OF(t) - 1] * sqrt(squares / (n - 1) / n);
    return mean;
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
