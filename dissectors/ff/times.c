/*
 * The clock types. Neither names a time zone, so they are shown as the device has them.
 *
 * time-value   1/32 ms since 1972-01-01 (8)
 * date-time    ms of the minute(2)  minute  summer time, hour  weekday, day  month  year
 */
#include "dissectors/ff/objects.h"

enum { TICKS_PER_MILLISECOND = 32, FIRST_YEAR = 1972, LAST_YEAR = 2199 };

struct moment {
    int year, month, day, hour, minute, millisecond;
};

static int days_in_month(int year, int month)
{
    static const uint8_t lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    return lengths[month - 1] +
           (month == 2 && year % 4 == 0 && (year % 100 != 0 || year % 400 == 0));
}

static struct moment from_time_value(uint64_t ticks)
{
    uint64_t milliseconds = ticks / TICKS_PER_MILLISECOND;
    uint64_t minutes = milliseconds / 60000;
    uint64_t days = minutes / 60 / 24;
    struct moment moment = {.year = FIRST_YEAR,
                            .month = 1,
                            .hour = (int)(minutes / 60 % 24),
                            .minute = (int)(minutes % 60),
                            .millisecond = (int)(milliseconds % 60000)};
    while (moment.year <= LAST_YEAR && days >= (uint64_t)days_in_month(moment.year, moment.month)) {
        days -= (uint64_t)days_in_month(moment.year, moment.month);
        moment.year += moment.month / 12;
        moment.month = moment.month % 12 + 1;
    }
    moment.day = moment.year <= LAST_YEAR ? (int)days + 1 : 0;
    return moment;
}

static struct moment from_date_time(uint64_t bits)
{
    int year = (int)(bits & 0xFF);
    return (struct moment){.year = year + (1900 + year < FIRST_YEAR ? 2000 : 1900),
                           .month = (int)(bits >> 8 & 0x3F),
                           .day = (int)(bits >> 16 & 0x1F),
                           .hour = (int)(bits >> 24 & 0x1F),
                           .minute = (int)(bits >> 32 & 0x3F),
                           .millisecond = (int)(bits >> 40)};
}

struct field *ff_take_time(struct cursor *in, struct record *out, const struct item *item)
{
    struct cursor value = *in;
    uint64_t bits = cursor_big(&value, item->size);
    struct field *field = take_span(in, out, &item->name, item->size);
    if (bits == 0) {
        return set_null(field, "not set");
    }
    struct moment at = (item->type == TYPE_TIME_VALUE ? from_time_value : from_date_time)(bits);
    if (at.month < 1 || at.month > 12 || at.day < 1 || at.day > days_in_month(at.year, at.month) ||
        at.hour > 23 || at.minute > 59 || at.millisecond >= 60000) {
        return set_null(field, record_format(out, "invalid: 0x%llX", (unsigned long long)bits));
    }
    return set_string(field, record_format(out, "%d-%02d-%02d %02d:%02d:%02d.%03d", at.year,
                                           at.month, at.day, at.hour, at.minute,
                                           at.millisecond / 1000, at.millisecond % 1000));
}
