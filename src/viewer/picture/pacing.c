// A ladder of qualities, each with a rough cost. The pacer goes down it quickly, as far as the
// costs say is needed, and up it one rung at a time, so that the picture does not pump.
#include "viewer/picture/pacing.h"

#include "base/memory.h"

static const quality ladder[] = {
    {1, true},    {1, false},   {0.85, false}, {0.7, false},
    {0.6, false}, {0.5, false}, {0.42, false}, {0.35, false},
};

enum {
    LAST_LEVEL = COUNT_OF(ladder) - 1,
    LATE_FRAMES_TO_DROP = 2, // one late frame may be another program's fault
    EASY_FRAMES_TO_CLIMB = 12,
};

// In plain pixels, as a share of the window's. Triangles cost the same at any size.
static double cost(int level, double triangles_a_pixel) {
    const double antialiased_pixel = 1.7, triangle = 4;
    quality rung = ladder[level];
    return rung.scale * rung.scale * (rung.antialiased ? antialiased_pixel : 1) +
           triangle * triangles_a_pixel;
}

// Where the triangles take most of the time, a smaller picture is only more blurred.
static int last_useful_level(double triangles_a_pixel) {
    const double worthwhile = 0.92;
    int level = 1;
    while (level < LAST_LEVEL &&
           cost(level + 1, triangles_a_pixel) < worthwhile * cost(level, triangles_a_pixel))
        level++;
    return level;
}

quality pacer_quality(const pacer *pace) {
    return ladder[pace->level];
}

void pacer_record(pacer *pace, double seconds, double budget, double triangles_a_pixel) {
    const double margin = 0.85, far_too_late = 4;
    double seconds_per_cost = seconds / cost(pace->level, triangles_a_pixel);
    int last_level = last_useful_level(triangles_a_pixel);
    bool easy = pace->level > last_level ||
                (pace->level > 0 &&
                 seconds_per_cost * cost(pace->level - 1, triangles_a_pixel) < margin * budget);
    pace->late_frames = seconds > budget ? pace->late_frames + 1 : 0;
    pace->easy_frames = easy ? pace->easy_frames + 1 : 0;

    int level = pace->level;
    bool late = pace->late_frames >= LATE_FRAMES_TO_DROP || seconds > far_too_late * budget;
    if (late && level < last_level) {
        while (level < last_level && seconds_per_cost * cost(level, triangles_a_pixel) > budget)
            level++;
        *pace = (pacer){.level = level};
    } else if (pace->easy_frames >= EASY_FRAMES_TO_CLIMB) {
        *pace = (pacer){.level = level - 1};
    }
}
