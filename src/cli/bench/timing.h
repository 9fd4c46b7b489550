// Timing the frames of one job.
#ifndef CLI_BENCH_TIMING_H
#define CLI_BENCH_TIMING_H

#include "cli/bench/calibration.h"
#include "cli/bench/statistics.h"
#include "options/job/job.h"

enum { MAX_STAGES = sizeof((rst_frame_stats){0}.stage_ms) / sizeof(double) };

typedef struct timing {
    int width, height, threads;
    rst_isa isa;
    size_t frames_per_pass;
    sample_list samples;
    sample_summary ms;
    steady_time steady;
    calibration machine;
    double first_frame_ms; // the very first, with all that is kept for the later ones
    char hash[17];         // of the pixels of one pass, in hexadecimal

    // Means over the timed frames.
    double processor_ms; // of all threads together
    double stage_ms[MAX_STAGES];
    double triangles_submitted, triangles_drawn, pixels_shaded;
} timing;

// Draws the job's frames in passes, as its --warmup and --repeat ask. Unless `pattern` is NULL,
// saves those of the first timed pass. After a failure there is nothing to free.
bool timing_take(timing *taken, render_job *job, const char *pattern, rst_error *error);
void timing_free(timing *taken);

bool save_numbered_frame(const rst_image *image, const char *pattern, size_t frame,
                         rst_error *error);

// How many a second, of what a frame has `count`.
static inline double per_second(const timing *taken, double count) {
    return count * 1000 / taken->ms.mean;
}

static inline double pixels_in_frame(const timing *taken) {
    return (double)taken->width * taken->height;
}

#endif
