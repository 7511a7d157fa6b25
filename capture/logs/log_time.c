/* A 64-bit time_t on 32-bit systems too. It is safe here: no time_t leaves this file. */
#ifndef _TIME_BITS
#define _TIME_BITS 64 /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif

#include "capture/logs/log_time.h"

#include <string.h>
#include <strings.h>
#include <time.h>

static size_t digit_count(const char *at)
{
    return strspn(at, "0123456789");
}

/* A number of `min_digits` to `max_digits` digits, or -1. */
static int64_t read_number(const char **at, size_t min_digits, size_t max_digits)
{
    size_t count = min_size(digit_count(*at), max_digits);
    int64_t value = 0;
    for (size_t i = 0; i < count; i++) {
        value = value * 10 + *(*at)++ - '0';
    }
    return count >= min_digits ? value : -1;
}

static bool read_character(const char **at, const char *choices)
{
    bool found = **at != '\0' && strchr(choices, **at) != NULL;
    *at += found;
    return found;
}

static int64_t read_fraction(const char **at)
{
    int64_t microseconds = 0;
    if ((**at == '.' || **at == ',') && is_digit((*at)[1])) {
        (*at)++;
        for (int64_t weight = SECOND / 10; is_digit(**at); weight /= 10) {
            microseconds += weight * (*(*at)++ - '0');
        }
    }
    return microseconds;
}

/* H:MM:SS.fff, or -1. */
static int64_t read_time_of_day(const char **at)
{
    int64_t hour = read_number(at, 1, 2);
    int64_t minute = read_character(at, ":") ? read_number(at, 2, 2) : -1;
    int64_t second = read_character(at, ":") ? read_number(at, 2, 2) : -1;
    if (hour < 0 || hour > 23 || minute < 0 || minute > 59 || second < 0 || second > 60) {
        return -1;
    }
    int64_t fraction = read_fraction(at);
    const char *half = *at + (**at == ' ');
    if (hour <= 12 && (strncasecmp(half, "AM", 2) == 0 || strncasecmp(half, "PM", 2) == 0) &&
        strchr(" \t,;", half[2]) != NULL) {
        hour = hour % 12 + ((half[0] | 0x20) == 'p' ? 12 : 0);
        *at = half + 2;
    }
    return ((hour * 60 + minute) * 60 + second) * SECOND + fraction;
}

/* Seconds east of Greenwich. False if no zone is named. */
static bool read_zone(const char **at, int64_t *offset)
{
    int sign = **at == '-' ? -1 : 1;
    if (is_digit(**at == '+' || **at == '-' ? (*at)[1] : 0)) {
        (*at)++;
        int64_t hours = read_number(at, 1, 2);
        read_character(at, ":");
        *offset = sign * (hours * 60 + read_number(at, 0, 2)) * 60;
        return true;
    }
    return read_character(at, "Zz");
}

/* A number, or the first three letters of an English name. */
static int read_month(const char **at)
{
    static const char names[] = "janfebmaraprmayjunjulaugsepoctnovdec";
    for (size_t i = 0; i < 12; i++) {
        if (strncasecmp(*at, names + 3 * i, 3) == 0) {
            *at += 3;
            return (int)i + 1;
        }
    }
    return (int)read_number(at, 1, 2);
}

/* Year first, or last. With the year last the day is first, except perhaps between slashes. */
static struct tm read_date(struct log_clock *clock, const char **at)
{
    bool year_first = digit_count(*at) == 4;
    int first = (int)read_number(at, 1, 4);
    bool may_swap = !year_first && **at == '/' && is_digit((*at)[1]);
    int month = read_character(at, "-/.") ? read_month(at) : -1;
    size_t digits = read_character(at, "-/.") ? digit_count(*at) : 0;
    int last = (int)read_number(at, 1, 4);
    if (may_swap && first != month) {
        clock->order = clock->order != DATES_UNKNOWN ? clock->order
                       : first > 12                  ? DAY_FIRST
                       : month > 12                  ? MONTH_FIRST
                                                     : DATES_UNKNOWN;
        clock->has_guessed = clock->has_guessed || clock->order == DATES_UNKNOWN;
    }
    bool swaps = may_swap && clock->order != DAY_FIRST;
    return (struct tm){.tm_year = (year_first    ? first
                                   : digits == 2 ? 2000 + last
                                                 : last) -
                                  1900,
                       .tm_mon = (swaps ? first : month) - 1,
                       .tm_mday = year_first ? last
                                  : swaps    ? month
                                             : first};
}

static bool starts_with_date(const char *at)
{
    size_t digits = digit_count(at);
    char mark = at[digits];
    if (digits == 0 || digits == 3 || digits > 4 || mark == '\0' || strchr("-/.", mark) == NULL) {
        return false;
    }
    at += digits + 1;
    return (digits == 4 && mark != '.') || (read_month(&at) > 0 && *at == mark);
}

/* Returns -1 if the text is not a valid date and time. */
static int64_t read_date_and_time(struct log_clock *clock, const char **at)
{
    enum { QUARTER = 15 * 60 };
    struct tm date = read_date(clock, at);
    struct tm parts = date;
    int64_t midnight = timegm(&parts);
    bool has_time = read_character(at, "Tt ,;\t");
    read_character(at, " ");
    int64_t time_of_day = has_time ? read_time_of_day(at) : -1;
    if (time_of_day < 0 || parts.tm_mon != date.tm_mon || parts.tm_mday != date.tm_mday) {
        return -1;
    }
    int64_t offset = 0;
    if (read_zone(at, &offset)) {
        return (midnight - offset) * SECOND + time_of_day;
    }
    /* Each mktime() looks at the time zone's file. Clocks change only at a quarter of an hour. */
    int quarter = (int)(time_of_day / (QUARTER * SECOND));
    int64_t as_written = midnight + quarter * QUARTER;
    if (as_written != clock->quarter || as_written == 0) {
        parts.tm_hour = quarter / 4;
        parts.tm_min = quarter % 4 * 15;
        parts.tm_isdst = -1;
        clock->zone_offset = as_written - mktime(&parts);
        clock->quarter = as_written;
    }
    return (midnight - clock->zone_offset) * SECOND + time_of_day;
}

static int64_t follow_midnight(struct log_clock *clock, int64_t time_of_day)
{
    if (time_of_day < 0) {
        return -1;
    }
    if (time_of_day < clock->last_time_of_day - DAY / 2 && clock->day < MAX_TIME) {
        clock->day += DAY;
    }
    clock->last_time_of_day = time_of_day;
    return clock->day + time_of_day;
}

enum time_reading log_time_read(struct log_clock *clock, const char **at, int64_t *time)
{
    const char *start = *at;
    size_t digits = digit_count(*at);
    char after = (*at)[digits];
    if (starts_with_date(*at)) {
        *time = read_date_and_time(clock, at);
    } else if (digits > 0 && digits <= 2 && after == ':') {
        *time = follow_midnight(clock, read_time_of_day(at));
    } else if ((after == '.' || after == ',') && is_digit((*at)[digits + 1])) {
        *time = read_number(at, 0, 11) * SECOND;
        *time += read_fraction(at);
        clock->has_fractions = true;
    } else {
        return TIME_ABSENT;
    }
    for (const char *mark = start; mark + 3 < *at && !clock->has_fractions; mark++) {
        clock->has_fractions = mark[0] == ':' && (mark[3] == '.' || mark[3] == ',');
    }
    return *time < 0 || *time > MAX_TIME || is_digit(**at) ? TIME_INVALID : TIME_READ;
}
