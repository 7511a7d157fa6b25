/* A 64-bit time_t on 32-bit systems too. It is safe here: no time_t leaves this file. */
#ifndef _TIME_BITS
#define _TIME_BITS 64 /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif

#include "platform/clock.h"

#include <time.h>

static int64_t read_clock(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return now.tv_sec * INT64_C(1000000) + now.tv_nsec / 1000;
}

int64_t wall_clock(void)
{
    return read_clock(CLOCK_REALTIME);
}

int64_t steady_clock(void)
{
    return read_clock(CLOCK_BOOTTIME);
}
