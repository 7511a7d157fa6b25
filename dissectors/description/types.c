#include "dissectors/description/types.h"

#include <string.h>

enum { TICKS_PER_MILLISECOND = 32 };

/* Four six-bit characters in three bytes; values below 32 are the letters. */
static const char *unpack(struct cursor *value, struct record *out)
{
    struct text text = record_text(out);
    size_t kept = 0;
    while (cursor_left(value) >= 3) {
        uint64_t bits = cursor_big(value, 3);
        for (int shift = 18; shift >= 0; shift -= 6) {
            unsigned code = bits >> shift & 63;
            text_char(&text, (char)(code < 32 ? code + 64 : code));
            kept = code != ' ' ? text.length : kept;
        }
    }
    text.data[text.length = kept] = '\0';
    return record_keep(out, &text);
}

static const char *read_latin1(struct cursor *value, struct record *out)
{
    struct text text = record_text(out);
    cursor_trim(value);
    text_latin1(&text, cursor_rest(value), cursor_left(value));
    return record_keep(out, &text);
}

static struct field *set_date(struct field *field, struct cursor *value, struct record *out)
{
    static const uint8_t month_lengths[] = {0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    int day = cursor_u8(value);
    int month = cursor_u8(value);
    int year = 1900 + cursor_u8(value);
    bool leap_day = month == 2 && year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    if (day == 0 && month == 0) {
        return set_null(field, "not set");
    }
    if (day == 0 || month > 12 || day > month_lengths[month] + leap_day) {
        return set_null(field,
                        record_format(out, "invalid: day %d, month %d, year %d", day, month, year));
    }
    return set_string(field, record_format(out, "%d-%02d-%02d", year, month, day));
}

static struct field *set_time(struct field *field, uint32_t ticks, struct record *out)
{
    int64_t time = ticks / TICKS_PER_MILLISECOND * MILLISECOND;
    if (time >= DAY) {
        return set_null(field,
                        ticks == UINT32_MAX ? "not set" : "invalid: past the end of the day");
    }
    struct text text = record_text(out);
    text_time_of_day(&text, time);
    return set_string(field, record_keep(out, &text));
}

static struct field *set_duration(struct field *field, uint32_t ticks)
{
    field->unit = "s";
    return set_decimal(field, decimal_trimmed((struct decimal){ticks * INT64_C(3125), 8}));
}

static uint64_t read_bits(struct cursor *value, const struct item *item)
{
    uint64_t bits = cursor_big(value, item->size);
    if (!item->swapped) {
        return bits;
    }
    uint64_t reversed = 0;
    for (size_t word = 0; word < item->size / 2; word++, bits >>= 16) {
        reversed = reversed << 16 | (bits & UINT16_MAX);
    }
    return reversed;
}

struct field *take_typed(struct cursor *in, struct record *out, const struct item *item)
{
    size_t size = item->size > 0 ? item->size : cursor_left(in);
    /* Only ff reads these. */
    bool is_structure = (item->type >= TYPE_FLOAT_STATUS && item->type <= TYPE_SCALE) ||
                        item->type == TYPE_DATE_TIME || item->type == TYPE_TIME_VALUE;
    if ((item->type == TYPE_BYTES || is_structure) && !item->secret) {
        return take_bytes(in, out, &item->name, size);
    }
    size_t start = in->at;
    struct field *field = take_span(in, out, &item->name, size);
    struct cursor value = {in->bytes, start, in->at, in->failed};
    if (item->secret) {
        return set_null(field, "hidden");
    }
    switch (item->type) {
    case TYPE_CHAR:
    case TYPE_UNSIGNED:
        return set_unsigned(field, read_bits(&value, item));
    case TYPE_SIGNED:
        return set_integer(field, with_sign(read_bits(&value, item), bits_of(item)));
    case TYPE_FLOAT:
        return set_float(field, (uint32_t)read_bits(&value, item));
    case TYPE_DOUBLE:
        return set_double(field, read_bits(&value, item));
    case TYPE_PACKED:
        return set_string(field, unpack(&value, out));
    case TYPE_DATE:
        return set_date(field, &value, out);
    case TYPE_TIME:
        return set_time(field, cursor_be32(&value), out);
    case TYPE_DURATION:
        return set_duration(field, cursor_be32(&value));
    default:
        return set_string(field, read_latin1(&value, out));
    }
}
