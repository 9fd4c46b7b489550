#include "platform/clock.h"

#include <errno.h>
#include <time.h>

enum { SECOND = 1000000000 };

static int64_t read_clock(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (int64_t)now.tv_sec * SECOND + now.tv_nsec;
}

uint64_t rst_clock_ns(void) {
    return (uint64_t)read_clock(CLOCK_MONOTONIC);
}

int64_t rst_calendar_ns(void) {
    return read_clock(CLOCK_REALTIME);
}

uint64_t rst_processor_ns(void) {
    return (uint64_t)read_clock(CLOCK_PROCESS_CPUTIME_ID);
}

void rst_sleep_ns(uint64_t duration) {
    struct timespec left = {(time_t)(duration / SECOND), (long)(duration % SECOND)};
    while (nanosleep(&left, &left) != 0 && errno == EINTR)
        continue;
}
