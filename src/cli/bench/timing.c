// The clock runs from a frame's camera to its last pixel in memory. Hashing, saving and
// bookkeeping happen between the frames, while it stands still. Reading a picture slows the next
// frame down, so the hash is taken in the very first pass, which is normally a warm-up.
#include "cli/bench/timing.h"

#include "base/error.h"
#include "base/memory.h"
#include "cli/frame_pattern.h"
#include "cli/messages.h"
#include "platform/clock.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

// Unless --repeat is given, a still is drawn until it has been timed this often and this long.
enum { STILL_MIN_PASSES = 10, STILL_MAX_PASSES = 200, STILL_MS = 500 };
// A verdict needs several passes, to see how times drift, and a calibration after each round.
enum { JUDGED_MIN_PASSES = 4, JUDGED_MAX_PASSES = 2000, JUDGED_MS = 800, ROUND_MS = 80 };
// Cores that have idled, as most do during a hash, take many milliseconds to reach their full
// speed.
enum { WARM_UP_NS = 150000000 };

typedef struct stopwatch {
    render_job *job;
    rst_image *image;
    const char *pattern;
    timing *taken; // its means are sums until the end
    size_t sample_capacity;
    bool is_judged;       // now, or later as a baseline
    thread_pool *pool;    // for calibrating
    sample_list piece_us; // of each calibration
    size_t piece_capacity, calibration_count;
    double calibrated_at_ms;
    double total_ms;
    uint64_t hash;
    progress_meter meter;
    size_t frames_drawn, frames_expected;
} stopwatch;

// The shift carries high bits back down, which a multiplication alone never does.
static uint64_t mix(uint64_t hash, uint64_t value) {
    hash = (hash ^ value) * 0x9e3779b97f4a7c15U;
    return hash ^ (hash >> 32);
}

// Baselines store this hash, so it must not change. It takes two pixels at a time.
static uint64_t hash_image(uint64_t hash, const rst_image *image) {
    int width = rst_image_width(image), height = rst_image_height(image);
    hash = mix(mix(hash, (uint64_t)width), (uint64_t)height);
    for (int y = 0; y < height; y++) {
        const uint8_t *row = rst_image_row(image, y);
        for (int x = 0; x < width; x += 2) {
            uint64_t pair = 0;
            memcpy(&pair, row + 4 * x, x + 1 < width ? 8 : 4);
            hash = mix(hash, pair);
        }
    }
    return hash;
}

bool save_numbered_frame(const rst_image *image, const char *pattern, size_t frame,
                         rst_error *error) {
    char *path = pattern_expand(pattern, frame, error);
    bool saved = path && rst_image_save(image, path, error);
    free(path);
    return saved;
}

static bool measure_machine(stopwatch *watch, rst_error *error) {
    calibration found;
    sample_list *pieces = &watch->piece_us;
    if (!rst_reserve(&pieces->ms, &watch->piece_capacity, pieces->count + 1, sizeof(double)) ||
        !calibrate(watch->pool, &found))
        return rst_fail_memory(error);
    if (found.piece_us > 0)
        pieces->ms[pieces->count++] = found.piece_us;
    watch->taken->machine.available += found.available;
    watch->calibration_count++;
    watch->calibrated_at_ms = watch->total_ms;
    return true;
}

static bool record_frame(stopwatch *watch, double ms, rst_error *error) {
    timing *taken = watch->taken;
    sample_list *samples = &taken->samples;
    if (!rst_reserve(&samples->ms, &watch->sample_capacity, samples->count + 1, sizeof ms))
        return rst_fail_memory(error);
    samples->ms[samples->count++] = ms;
    watch->total_ms += ms;

    const rst_frame_stats *stats = rst_renderer_stats(watch->job->renderer);
    for (int stage = 0; stage < MAX_STAGES; stage++)
        taken->stage_ms[stage] += stats->stage_ms[stage];
    taken->triangles_submitted += (double)stats->triangles_submitted;
    taken->triangles_drawn += (double)stats->triangles_drawn;
    taken->pixels_shaded += (double)stats->pixels_shaded;
    return true;
}

typedef enum pass_kind { PASS_WARM_UP, PASS_FIRST, PASS_REPEAT } pass_kind;

static bool run_pass(stopwatch *watch, pass_kind kind, rst_error *error) {
    for (size_t frame = 0; frame < watch->job->plan.frame_count; frame++) {
        uint64_t processor_start = rst_processor_ns(), start = rst_clock_ns();
        if (!job_draw(watch->job, frame, watch->image, error))
            return false;
        double ms = (double)(rst_clock_ns() - start) / 1e6;
        if (kind != PASS_WARM_UP)
            watch->taken->processor_ms += (double)(rst_processor_ns() - processor_start) / 1e6;
        if (watch->frames_drawn == 0)
            watch->taken->first_frame_ms = ms;

        if (kind != PASS_WARM_UP && !record_frame(watch, ms, error))
            return false;
        if (watch->frames_drawn == frame)
            watch->hash = hash_image(watch->hash, watch->image);
        if (kind == PASS_FIRST && watch->pattern &&
            !save_numbered_frame(watch->image, watch->pattern, frame, error))
            return false;
        if (watch->is_judged && watch->total_ms >= watch->calibrated_at_ms + ROUND_MS &&
            !measure_machine(watch, error))
            return false;
        if (++watch->frames_drawn < watch->frames_expected)
            progress_update(&watch->meter,
                            (double)watch->frames_drawn / (double)watch->frames_expected);
    }
    return true;
}

static bool run_passes(stopwatch *watch, rst_error *error) {
    const option_set *options = &watch->job->options;
    int warm_ups = option_integer(options, OPT_WARMUP), least = 1, most = 1, enough_ms = STILL_MS;
    if (option_given(options, OPT_REPEAT)) {
        least = most = option_integer(options, OPT_REPEAT);
    } else if (watch->is_judged) {
        least = watch->job->plan.is_sequence ? JUDGED_MIN_PASSES : STILL_MIN_PASSES;
        most = JUDGED_MAX_PASSES;
        enough_ms = JUDGED_MS;
    } else if (!watch->job->plan.is_sequence) {
        least = STILL_MIN_PASSES;
        most = STILL_MAX_PASSES;
    }
    watch->frames_expected = watch->job->plan.frame_count * (size_t)(warm_ups + least);

    uint64_t warm_at = option_given(options, OPT_WARMUP) ? 0 : rst_clock_ns() + WARM_UP_NS;
    for (int pass = 0; pass < warm_ups || rst_clock_ns() < warm_at; pass++)
        if (!run_pass(watch, PASS_WARM_UP, error))
            return false;
    for (int pass = 0; pass < least || (pass < most && watch->total_ms < enough_ms); pass++)
        if (!run_pass(watch, pass == 0 ? PASS_FIRST : PASS_REPEAT, error))
            return false;
    return true;
}

static bool sum_up(const stopwatch *watch, rst_error *error) {
    timing *taken = watch->taken;
    double frames = (double)taken->samples.count;
    for (int stage = 0; stage < MAX_STAGES; stage++)
        taken->stage_ms[stage] /= frames;
    taken->triangles_submitted /= frames;
    taken->triangles_drawn /= frames;
    taken->pixels_shaded /= frames;
    taken->processor_ms /= frames;
    taken->machine.available /= (double)watch->calibration_count;
    if (watch->piece_us.count > 0)
        taken->machine.piece_us = sort_for_percentile(watch->piece_us, 25);
    // A lone thread never waits for another, so any time without a core went to someone else.
    if (taken->threads == 1 && watch->total_ms > STILL_MS)
        taken->machine.available =
            fmin(taken->machine.available, taken->processor_ms * frames / watch->total_ms);
    snprintf(taken->hash, sizeof taken->hash, "%016" PRIx64, watch->hash);
    return (summarize_samples(taken->samples, &taken->ms) &&
            find_steady_time(taken->samples, taken->frames_per_pass, &taken->steady)) ||
           rst_fail_memory(error);
}

bool timing_take(timing *taken, render_job *job, const char *pattern, rst_error *error) {
    *taken = (timing){
        .width = job->look.width,
        .height = job->look.height,
        .threads = rst_renderer_threads(job->renderer),
        .isa = rst_renderer_isa(job->renderer),
        .frames_per_pass = job->plan.frame_count,
    };
    if (pattern && !pattern_check(pattern, job->plan.frame_count, error))
        return false;

    stopwatch watch = {
        .job = job,
        .image = rst_image_create(taken->width, taken->height, error),
        .pattern = pattern,
        .taken = taken,
        .is_judged =
            option_given(&job->options, OPT_SAVE) || option_given(&job->options, OPT_BASELINE),
        .meter = progress_begin("timing"),
    };
    int cores = rst_core_count();
    watch.pool = watch.image
                     ? rst_pool_create(taken->threads < cores ? taken->threads : cores, error)
                     : NULL;
    bool timed = watch.pool && measure_machine(&watch, error) && run_passes(&watch, error) &&
                 measure_machine(&watch, error) && sum_up(&watch, error);
    rst_pool_destroy(&watch.pool);
    free(watch.piece_us.ms);
    progress_end();
    rst_image_destroy(&watch.image);
    if (!timed)
        timing_free(taken);
    return timed;
}

void timing_free(timing *taken) {
    free(taken->samples.ms);
    taken->samples = (sample_list){0};
}
