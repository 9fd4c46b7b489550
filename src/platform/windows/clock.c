#include "platform/clock.h"

#include "platform/windows/wide.h"

enum { SECOND = 1000000000, MILLISECOND = 1000000 };

uint64_t rst_clock_ns(void) {
    LARGE_INTEGER count, frequency;
    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&frequency);
    uint64_t ticks = (uint64_t)count.QuadPart, each_second = (uint64_t)frequency.QuadPart;
    return ticks / each_second * SECOND + ticks % each_second * SECOND / each_second;
}

int64_t rst_calendar_ns(void) {
    FILETIME now;
    GetSystemTimeAsFileTime(&now);
    return rst_file_time_ns(now);
}

static uint64_t duration_ns(FILETIME time) {
    return ((uint64_t)time.dwHighDateTime << 32 | time.dwLowDateTime) * 100;
}

uint64_t rst_processor_ns(void) {
    FILETIME created, ended, kernel = {0}, user = {0};
    GetProcessTimes(GetCurrentProcess(), &created, &ended, &kernel, &user);
    return duration_ns(kernel) + duration_ns(user);
}

void rst_sleep_ns(uint64_t duration) {
    Sleep((DWORD)((duration + MILLISECOND - 1) / MILLISECOND));
}
