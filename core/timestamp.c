/* A 64-bit time_t on 32-bit systems too. It is safe here: no time_t leaves this file. */
#ifndef _TIME_BITS
#define _TIME_BITS 64 /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif

#include "core/timestamp.h"

#include "core/number.h"

#include <pthread.h>
#include <time.h>

static int64_t boot_time;

static int64_t read_clock(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return now.tv_sec * SECOND + now.tv_nsec / 1000;
}

static void find_boot_time(void)
{
    boot_time = read_clock(CLOCK_REALTIME) - read_clock(CLOCK_BOOTTIME);
}

int64_t timestamp_now(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, find_boot_time);
    return boot_time + read_clock(CLOCK_BOOTTIME);
}

/* Records come many to a second, so the last second's spelling is kept. */
struct calendar {
    time_t seconds;
    size_t length; /* 0 at first */
    char characters[48];
};

static void add_second(struct text *text, struct calendar *calendar, int64_t time, bool is_iso)
{
    if (calendar->length == 0 || calendar->seconds != time / SECOND) {
        struct tm parts = {0};
        calendar->seconds = whole_seconds(time);
        (is_iso || time < 365 * DAY ? gmtime_r : localtime_r)(&calendar->seconds, &parts);
        calendar->length = strftime(calendar->characters, sizeof calendar->characters,
                                    is_iso ? "%FT%T." : "%T.", &parts);
    }
    text_append(text, calendar->characters, calendar->length);
}

void text_iso_time(struct text *text, int64_t time)
{
    static _Thread_local struct calendar universal;
    add_second(text, &universal, time, true);
    text_padded(text, (uint64_t)(time % SECOND), 6);
    text_char(text, 'Z');
}

void text_time_of_day(struct text *text, int64_t time)
{
    static _Thread_local struct calendar local;
    add_second(text, &local, time, false);
    text_padded(text, (uint64_t)(time % SECOND / MILLISECOND), 3);
}

void text_moment(struct text *text, int64_t time, bool with_date)
{
    time_t seconds = whole_seconds(time);
    struct tm parts = {0};
    char buffer[32];
    (time < 365 * DAY ? gmtime_r : localtime_r)(&seconds, &parts);
    if (strftime(buffer, sizeof buffer, with_date ? "%F %T" : "%T", &parts) > 0) {
        text_add(text, buffer);
    }
}
