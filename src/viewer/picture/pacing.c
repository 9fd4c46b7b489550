// A ladder of qualities, each with the lowest frame rate that is put up with to keep it. The pacer
// goes down as soon as two frames agree, and up only with time and room to spare, so that the
// picture does not pump.
#include "viewer/picture/pacing.h"

#include "base/memory.h"

#include <math.h>

static const struct rung {
    quality look;
    double lowest_rate;
} ladder[] = {
    {{1, true}, 60},    {{1, false}, 25},   {{0.85, false}, 25}, {{0.7, false}, 24},
    {{0.6, false}, 21}, {{0.5, false}, 14}, {{0.42, false}, 10}, {{0.35, false}, 1},
};

// Levels count from the full size with one sample.
enum { BEST_LEVEL = -1, LAST_LEVEL = COUNT_OF(ladder) - 2, EASY_FRAMES_TO_CLIMB = 8 };

static struct rung rung_at(int level) {
    return ladder[level - BEST_LEVEL];
}

// In plain pixels, as a share of the window's. Triangles cost the same at any size.
static double work(int level, const frame_cost *frame) {
    const double antialiased_pixel = 1.7, triangle = 4;
    quality look = rung_at(level).look;
    return look.scale * look.scale * (look.antialiased ? antialiased_pixel : 1) +
           triangle * frame->triangles_a_pixel;
}

// The best level that is quick enough at `rate` seconds for a unit of work. Where the triangles
// take most of the time, a smaller picture is only more blurred.
static int level_for(double rate, const frame_cost *frame, double period) {
    const double worthwhile = 0.92;
    int level = BEST_LEVEL;
    for (; level < LAST_LEVEL; level++) {
        double allowed = fmax(1 / rung_at(level).lowest_rate, period);
        if (rate * work(level, frame) + fmin(frame->other_seconds, allowed / 2) <= allowed ||
            (level >= 0 && work(level + 1, frame) > worthwhile * work(level, frame)))
            break;
    }
    return level;
}

quality pacer_quality(const pacer *pace) {
    return rung_at(pace->level).look;
}

void pacer_record(pacer *pace, frame_cost frame, double period) {
    const double margin = 1.15;
    double rate = frame.seconds / work(pace->level, &frame);
    // One late frame may be another program's fault, or the first of a scene.
    int needed = level_for(fmin(rate, pace->last_rate), &frame, period);
    int affordable = level_for(margin * fmax(rate, pace->last_rate), &frame, period);
    pace->last_rate = rate;
    pace->easy_frames = affordable < pace->level ? pace->easy_frames + 1 : 0;
    if (needed > pace->level)
        *pace = (pacer){.level = needed};
    else if (pace->easy_frames >= EASY_FRAMES_TO_CLIMB)
        *pace = (pacer){.level = affordable};
}
