// From two measurements of the same work to a verdict.
#ifndef CLI_BENCH_JUDGEMENT_H
#define CLI_BENCH_JUDGEMENT_H

#include "base/phrase.h"
#include "cli/bench/calibration.h"
#include "cli/bench/statistics.h"

// A run has the last of these that any of its cases has.
typedef enum speed_verdict {
    SPEED_NEW, // there was nothing to compare with
    SPEED_NOISE,
    SPEED_FASTER,
    SPEED_INCONCLUSIVE,
    SPEED_SLOWER,
} speed_verdict;

// "faster", "slower" and so on.
const char *speed_verdict_name(speed_verdict found);

typedef struct judgement {
    speed_verdict verdict;
    double old_mean_ms;
    double change, uncertainty; // of the steady time, in percent
    phrase reason;              // why it is inconclusive
    bool was_busy;
} judgement;

typedef struct measurement {
    double mean_ms;
    steady_time steady;
    calibration machine;
} measurement;

// In both of these, a change counts once all that it might be lies beyond `noise` percent.

// For runs at different times. `scatter` is the ratio_uncertainty() of their samples.
judgement judge_runs(measurement now, measurement before, double scatter, double noise);

// For runs that took turns: the logarithm of now / before in each round, of at least two.
judgement judge_rounds(const double *log_ratios, size_t count, double noise);

#endif
