#ifndef VIEWER_SECONDS_H
#define VIEWER_SECONDS_H

#include "base/clock.h"

static inline double seconds_now(void) {
    return (double)clock_ns() / 1e9;
}

#endif
