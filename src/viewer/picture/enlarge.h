// Stretching a small frame over the window.
#ifndef VIEWER_ENLARGE_H
#define VIEWER_ENLARGE_H

#include "base/pool.h"
#include "viewer/canvas/canvas.h"

typedef struct enlarging {
    point jitter; // the source's samples lie this far right of and below its pixels' centres
    // How many times as steep as a bilinear filter's the ramp from one sample to the next is.
    double steepness;
} enlarging;

// Fills `target` from `source`. `pool` may be NULL.
void enlarge(thread_pool *pool, const canvas *target, const canvas *source, enlarging how);

// Where the centre of a target's pixel lies along one side of the source, whose samples are at 0,
// 1, 2 and so on.
static inline double source_position(int index, int target_size, int source_size, double jitter) {
    return (index + 0.5) * source_size / target_size - 0.5 - jitter;
}

#endif
