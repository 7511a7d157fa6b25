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

static void add_digits(struct text *text, int64_t value, size_t width, char after)
{
    text_padded(text, (uint64_t)value, width);
    text_append(text, &after, after != '\0');
}

static void add_clock(struct text *text, const struct tm *parts)
{
    add_digits(text, parts->tm_hour, 2, ':');
    add_digits(text, parts->tm_min, 2, ':');
    add_digits(text, parts->tm_sec, 2, '.');
}

/* Records come many to a second, so the last second's parts are kept. */
struct calendar {
    bool is_set;
    time_t seconds;
    struct tm parts;
};

static const struct tm *parts_of(struct calendar *calendar, int64_t time,
                                 struct tm *(*convert)(const time_t *seconds, struct tm *parts))
{
    if (!calendar->is_set || calendar->seconds != time / SECOND) {
        calendar->is_set = true;
        calendar->seconds = time / SECOND;
        convert(&calendar->seconds, &calendar->parts);
    }
    return &calendar->parts;
}

void text_iso_time(struct text *text, int64_t time)
{
    static _Thread_local struct calendar universal;
    struct tm parts = *parts_of(&universal, time, gmtime_r);
    add_digits(text, parts.tm_year + 1900, 4, '-');
    add_digits(text, parts.tm_mon + 1, 2, '-');
    add_digits(text, parts.tm_mday, 2, 'T');
    add_clock(text, &parts);
    add_digits(text, time % SECOND, 6, 'Z');
}

void text_time_of_day(struct text *text, int64_t time)
{
    static _Thread_local struct calendar local;
    add_clock(text, parts_of(&local, time, time < 365 * DAY ? gmtime_r : localtime_r));
    add_digits(text, time % SECOND / MILLISECOND, 3, '\0');
}

void text_moment(struct text *text, int64_t time, bool with_date)
{
    time_t seconds = time / SECOND;
    struct tm parts = {0};
    char buffer[32];
    (time < 365 * DAY ? gmtime_r : localtime_r)(&seconds, &parts);
    if (strftime(buffer, sizeof buffer, with_date ? "%F %T" : "%T", &parts) > 0) {
        text_add(text, buffer);
    }
}
