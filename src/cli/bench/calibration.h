// Measuring the machine: a fixed load that does not depend on the renderer, run between frames.
#ifndef CLI_BENCH_CALIBRATION_H
#define CLI_BENCH_CALIBRATION_H

#include "base/pool.h"

typedef struct calibration {
    double piece_us;  // how long a piece of the load takes while it has a core; 0 where unknown
    double available; // the share of the time, from 0 to 1, in which the threads had cores
} calibration;

// Keeps all the pool's threads busy for a hundredth of a second. Fails when memory runs out.
bool calibrate(thread_pool *pool, calibration *found);

#endif
