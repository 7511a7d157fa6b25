/* The data types of ASCII frames. */
#include "dissectors/description/types.h"

#include <string.h>

enum { BLANK_WIDTH = 7 };

static bool is_sign(int character)
{
    return character == '+' || character == '-';
}

static size_t number_length(const struct cursor *in)
{
    size_t length = is_sign(cursor_peek(in, 0));
    while (is_digit(cursor_peek(in, length)) || cursor_peek(in, length) == '.') {
        length++;
    }
    return length;
}

static struct field *take_spelled_number(struct cursor *in, struct record *out,
                                         const struct item *item, size_t length)
{
    struct decimal value = {0, 0};
    in->failed =
        in->failed || length > cursor_left(in) || !decimal_parse(cursor_rest(in), length, &value);
    return set_decimal(take_span(in, out, &item->name, length), value);
}

/* Decimal with a sign or a point, blank, or hex: four digits for an input, three for an output. */
static struct field *take_reading(struct cursor *in, struct record *out, const struct item *item)
{
    size_t length = number_length(in);
    if (cursor_left(in) >= BLANK_WIDTH && memcmp(cursor_rest(in), "       ", BLANK_WIDTH) == 0) {
        return set_null(take_span(in, out, &item->name, BLANK_WIDTH), "inactive");
    }
    if (is_sign(cursor_peek(in, 0)) || memchr(cursor_rest(in), '.', length) != NULL) {
        return take_spelled_number(in, out, item, length);
    }
    return take_digits(in, out, &item->name, item->role == ROLE_OUTPUT ? 3 : 4, 16);
}

/*
 * DHHHH:   bit 0 of D is the sign, and its other bits the number of places
 * SDHHHH:  a sign, and the number of places
 */
static struct field *take_logged(struct cursor *in, struct record *out, const struct item *item)
{
    bool limit = item->type == TYPE_LOGGED_LIMIT;
    bool minus = cursor_peek(in, 0) == '-';
    uint32_t digits = 0;
    in->failed = in->failed || cursor_left(in) < item->size ||
                 (limit && !is_sign(cursor_peek(in, 0))) ||
                 !digits_parse(cursor_rest(in) + limit, 5, 16, &digits);
    int64_t size = digits & 0xFFFF;
    int form = (int)(digits >> 16);
    struct decimal value = {(limit ? minus : form % 2 == 1) ? -size : size,
                            limit ? form : form / 2};
    return set_decimal(take_span(in, out, &item->name, item->size), value);
}

struct field *take_spelled(struct cursor *in, struct record *out, const struct item *item)
{
    struct field *field;
    switch (item->type) {
    case TYPE_UNSIGNED:
        return take_digits(in, out, &item->name, 2 * item->size, 16);
    case TYPE_SIGNED:
        field = take_digits(in, out, &item->name, 2 * item->size, 16);
        return set_integer(field, with_sign((uint64_t)field->integer, bits_of(item)));
    case TYPE_HEX:
    case TYPE_DIGITS:
        return take_digits(in, out, &item->name, item->size, item->type == TYPE_HEX ? 16 : 10);
    case TYPE_NUMBER:
        return take_spelled_number(in, out, item, item->size > 0 ? item->size : number_length(in));
    case TYPE_READING:
    case TYPE_READINGS:
        return take_reading(in, out, item);
    case TYPE_LOGGED:
    case TYPE_LOGGED_LIMIT:
        return take_logged(in, out, item);
    default:
        return take_typed(in, out, item);
    }
}
