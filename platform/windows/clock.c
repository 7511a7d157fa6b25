#include "platform/clock.h"

#include "platform/windows/system.h"

#define FROM_1601_TO_1970 INT64_C(11644473600000000)

int64_t wall_clock(void)
{
    FILETIME now;
    GetSystemTimePreciseAsFileTime(&now);
    return ((int64_t)now.dwHighDateTime << 32 | now.dwLowDateTime) / 10 - FROM_1601_TO_1970;
}

int64_t steady_clock(void)
{
    LARGE_INTEGER count;
    LARGE_INTEGER rate;
    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&rate);
    return count.QuadPart / rate.QuadPart * 1000000 +
           count.QuadPart % rate.QuadPart * 1000000 / rate.QuadPart;
}
