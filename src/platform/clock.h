// Clocks, all in nanoseconds.
#ifndef PLATFORM_CLOCK_H
#define PLATFORM_CLOCK_H

#include <stdint.h>

// On a clock that never runs backward.
uint64_t rst_clock_ns(void);

// Since 1970, on the clock that files are stamped with.
int64_t rst_calendar_ns(void);

// The processor time that all threads of this process have used. Windows counts in steps of 16 ms.
uint64_t rst_processor_ns(void);

void rst_sleep_ns(uint64_t duration);

#endif
