#ifndef VIEWER_SECONDS_H
#define VIEWER_SECONDS_H

#include "platform/clock.h"

static inline double seconds_now(void) {
    return (double)rst_clock_ns() / 1e9;
}

#endif
