// A ladder of qualities, each with a rough cost. The pacer goes down it quickly, as far as the
// costs say is needed, and up it one rung at a time, so that the picture does not pump.
#include "viewer/pacing.h"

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

static double cost(int level) {
    const double antialiasing_cost = 1.7;
    return ladder[level].scale * ladder[level].scale *
           (ladder[level].antialiased ? antialiasing_cost : 1);
}

quality pacer_quality(const pacer *pace) {
    return ladder[pace->level];
}

void pacer_record(pacer *pace, double seconds, double budget) {
    const double margin = 0.85, far_too_late = 4;
    double seconds_per_cost = seconds / cost(pace->level);
    bool easy = pace->level > 0 && seconds_per_cost * cost(pace->level - 1) < margin * budget;
    pace->late_frames = seconds > budget ? pace->late_frames + 1 : 0;
    pace->easy_frames = easy ? pace->easy_frames + 1 : 0;

    int level = pace->level;
    if (pace->late_frames >= LATE_FRAMES_TO_DROP || seconds > far_too_late * budget) {
        while (level < LAST_LEVEL && seconds_per_cost * cost(level) > budget)
            level++;
        *pace = (pacer){.level = level};
    } else if (pace->easy_frames >= EASY_FRAMES_TO_CLIMB) {
        *pace = (pacer){.level = level - 1};
    }
}
