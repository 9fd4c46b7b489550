// The former name of platform/clock.h.
#include "platform/clock.h"

#include <time.h>

#define clock_ns rst_clock_ns
