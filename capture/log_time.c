#include "capture/log_time.h"

#include <string.h>
#include <time.h>

static size_t digit_count(const char *at)
{
    return strspn(at, "0123456789");
}

/* A number of `fewest` to `most` digits, or -1. */
static int64_t read_number(const char **at, size_t fewest, size_t most)
{
    size_t count = smaller(digit_count(*at), most);
    int64_t value = 0;
    for (size_t i = 0; i < count; i++) {
        value = value * 10 + *(*at)++ - '0';
    }
    return count >= fewest ? value : -1;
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
    return ((hour * 60 + minute) * 60 + second) * SECOND + read_fraction(at);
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

/* YYYY-MM-DD and a time of day, or -1. */
static int64_t read_date_and_time(const char **at)
{
    int year = (int)read_number(at, 4, 4);
    int month = read_character(at, "-/") ? (int)read_number(at, 1, 2) : -1;
    int day = read_character(at, "-/") ? (int)read_number(at, 1, 2) : -1;
    int64_t time_of_day = read_character(at, "Tt ") ? read_time_of_day(at) : -1;
    struct tm parts = {.tm_year = year - 1900, .tm_mon = month - 1, .tm_mday = day};
    int64_t midnight = timegm(&parts);
    if (time_of_day < 0 || parts.tm_mon != month - 1 || parts.tm_mday != day) {
        return -1;
    }
    int64_t offset = 0;
    if (read_zone(at, &offset)) {
        return (midnight - offset) * SECOND + time_of_day;
    }
    int seconds = (int)(time_of_day / SECOND);
    parts.tm_hour = seconds / 3600;
    parts.tm_min = seconds / 60 % 60;
    parts.tm_sec = seconds % 60;
    parts.tm_isdst = -1;
    return mktime(&parts) * SECOND + time_of_day % SECOND;
}

static int64_t follow_midnight(struct log_clock *clock, int64_t time_of_day)
{
    if (time_of_day < 0) {
        return -1;
    }
    if (time_of_day < clock->last_time_of_day - DAY / 2 && clock->day < LATEST_TIME) {
        clock->day += DAY;
    }
    clock->last_time_of_day = time_of_day;
    return clock->day + time_of_day;
}

enum time_reading log_time_read(struct log_clock *clock, const char **at, int64_t *time)
{
    size_t digits = digit_count(*at);
    char after = (*at)[digits];
    if (digits == 4 && (after == '-' || after == '/')) {
        *time = read_date_and_time(at);
    } else if (digits > 0 && digits <= 2 && after == ':') {
        *time = follow_midnight(clock, read_time_of_day(at));
    } else if ((after == '.' || after == ',') && is_digit((*at)[digits + 1])) {
        *time = read_number(at, 0, 11) * SECOND;
        *time += read_fraction(at);
    } else {
        return TIME_ABSENT;
    }
    return *time < 0 || *time > LATEST_TIME || is_digit(**at) ? TIME_INVALID : TIME_READ;
}
