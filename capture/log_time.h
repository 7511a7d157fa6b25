/* The ways in which logs write a time. */
#ifndef CAPTURE_LOG_TIME_H
#define CAPTURE_LOG_TIME_H

#include "core/timestamp.h"

/* Follows a log that gives only the time of day across midnight. It starts as zeros. */
struct log_clock {
    int64_t day;
    int64_t last_time_of_day;
};

enum time_reading { TIME_ABSENT, TIME_READ, TIME_INVALID };

/*
 * Reads ISO 8601 (local time unless it names a zone), a time of day, or seconds with a decimal
 * point, and moves *at past it.
 */
enum time_reading log_time_read(struct log_clock *clock, const char **at, int64_t *time);

#endif
