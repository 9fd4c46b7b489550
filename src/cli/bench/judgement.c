// Ratios are kept as logarithms, so that swapping two runs only swaps "faster" and "slower".
#include "cli/bench/judgement.h"

#include <math.h>

#define BUSY_BELOW 0.8     // of the time, for the threads to have had cores
#define LEAST_DRIFT 0.01   // between any two runs
#define UNKNOWN_DRIFT 0.05 // for a run that has one pass, and for one that lacks a calibration
#define MOST_FELT 1.5      // by frames, of a change in the calibration
#define SHARP_ENOUGH 0.1   // the widest margin with which a small change is called noise

const char *speed_verdict_name(speed_verdict found) {
    static const char *const names[] = {
        [SPEED_NEW] = "new",       [SPEED_NOISE] = "within the noise",
        [SPEED_FASTER] = "faster", [SPEED_INCONCLUSIVE] = "inconclusive",
        [SPEED_SLOWER] = "slower",
    };
    return names[found];
}

// The true change lies from `low` to `high`.
static judgement decide(double change, double low, double high, double noise) {
    double limit = log1p(noise / 100), margin = fmax(high - change, change - low);
    judgement found = {.change = 100 * expm1(change),
                       .uncertainty = 100 * exp(change) * expm1(margin)};
    if (low > limit)
        found.verdict = SPEED_SLOWER;
    else if (high < -limit)
        found.verdict = SPEED_FASTER;
    else if (fabs(change) <= limit && margin <= fmax(limit, SHARP_ENOUGH))
        found.verdict = SPEED_NOISE;
    else
        found.verdict = SPEED_INCONCLUSIVE;
    return found;
}

static double availability(const measurement *run) {
    return run->machine.piece_us > 0 || run->machine.available > 0 ? run->machine.available : 1;
}

static double drift_of(const measurement *run) {
    return hypot(run->steady.drift < 0 ? UNKNOWN_DRIFT : log1p(run->steady.drift),
                 run->machine.piece_us > 0 ? 0 : UNKNOWN_DRIFT);
}

// Other programs take time, and also caches and the other half of a core: so twice is added to
// what the calibration saw, and that is squared since frames may have fared worse than it did.
static double allowance_for_others(double available) {
    return available < BUSY_BELOW ? log(2) - 2 * log(fmax(available, 0.05)) : 0;
}

judgement judge_runs(measurement now, measurement before, double scatter, double noise) {
    double change = log(now.steady.ms / before.steady.ms);
    bool calibrated = now.machine.piece_us > 0 && before.machine.piece_us > 0;
    double machine = calibrated ? log(now.machine.piece_us / before.machine.piece_us) : 0;
    bool one_pass = now.steady.drift < 0 || before.steady.drift < 0;
    double margin = LEAST_DRIFT +
                    hypot(hypot(drift_of(&now), drift_of(&before)), one_pass ? log1p(scatter) : 0);
    double available = fmin(availability(&now), availability(&before));
    margin += allowance_for_others(available);

    // Frames may not follow the machine's speed, or feel a neighbour more than the calibration
    // does. A verdict must hold either way.
    double felt = MOST_FELT * machine;
    judgement found =
        decide(change, change - fmax(felt, 0) - margin, change - fmin(felt, 0) + margin, noise);
    found.old_mean_ms = before.mean_ms;
    found.was_busy = available < BUSY_BELOW;
    if (found.verdict != SPEED_INCONCLUSIVE)
        return found;
    if (found.was_busy)
        found.reason = make_phrase("the machine was busy: %s had %.0f%% of its cores' time",
                                   available < availability(&now) ? "the baseline" : "this run",
                                   100 * available);
    else if (fabs(machine) > margin)
        found.reason = make_phrase("the machine itself is %.0f%% %s than for the baseline",
                                   100 * expm1(fabs(machine)), machine > 0 ? "slower" : "faster");
    else if (!calibrated || one_pass)
        found.reason =
            make_phrase("%s", calibrated ? "one pass does not show how times drift; raise --repeat"
                                         : "the baseline has no calibration; --save a new one");
    else
        found.reason =
            make_phrase("times drift too much to tell %+.1f%% from the noise", found.change);
    return found;
}

judgement judge_rounds(const double *log_ratios, size_t count, double noise) {
    double margin, change = mean_and_margin(log_ratios, count, &margin);
    judgement found = decide(change, change - margin, change + margin, noise);
    if (found.verdict == SPEED_INCONCLUSIVE)
        found.reason = make_phrase("%zu rounds scatter too much to tell %+.1f%% from the noise",
                                   count, found.change);
    return found;
}
