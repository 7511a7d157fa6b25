#include "core/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_DIGITS = 18, FLOAT_DIGITS = 9, DOUBLE_DIGITS = 17 };

static const double powers_of_ten[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8, 1e9,
                                       1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18};

/* Writes the lowest digits, two at a time, and gives what is left of the value. */
static uint64_t put_digits(char *start, uint64_t value, size_t digits)
{
#define TENS(tens)                                                                                 \
    tens "0" tens "1" tens "2" tens "3" tens "4" tens "5" tens "6" tens "7" tens "8" tens "9"
    static const char pairs[] = TENS("0") TENS("1") TENS("2") TENS("3") TENS("4") TENS("5")
        TENS("6") TENS("7") TENS("8") TENS("9");
    for (; digits >= 2; digits -= 2, value /= 100) {
        memcpy(start + digits - 2, pairs + 2 * (value % 100), 2);
    }
    if (digits > 0) {
        start[0] = (char)('0' + value % 10);
        value /= 10;
    }
    return value;
}

/* Of a value up to 2^63. */
static size_t count_digits(uint64_t value)
{
    size_t digits = 1;
    for (uint64_t limit = 10; value >= limit; limit *= 10) {
        digits++;
    }
    return digits;
}

void text_padded(struct text *text, uint64_t value, size_t digits)
{
    char *start = text_extend(text, digits);
    if (start != NULL) {
        put_digits(start, value, digits);
    }
}

void text_integer(struct text *text, int64_t value)
{
    if (value < 0) {
        text_decimal(text, (struct decimal){value, 0});
    } else if (!text_is_full(text)) {
        text_padded(text, (uint64_t)value, count_digits((uint64_t)value));
    }
}

void text_unsigned(struct text *text, uint64_t value)
{
    text_padded(text, value, value < 10 ? 1 : count_digits(value / 10) + 1);
}

void text_decimal(struct text *text, struct decimal value)
{
    bool negative = value.digits < 0;
    uint64_t size = negative ? -(uint64_t)value.digits : (uint64_t)value.digits;
    size_t places = value.places > 0 ? (size_t)value.places : 0;
    size_t digits = count_digits(size);
    size_t whole = digits > places ? digits - places : 1;
    char *start = text_extend(text, negative + whole + (places > 0) + places);
    if (start == NULL) {
        return;
    }
    *start = '-';
    start += negative;
    if (places > 0) {
        start[whole] = '.';
        size = put_digits(start + whole + 1, size, places);
    }
    put_digits(start, size, whole);
}

double decimal_to_double(struct decimal value)
{
    return (double)value.digits / powers_of_ten[value.places];
}

struct decimal decimal_trimmed(struct decimal value)
{
    for (; value.places > 0 && value.digits % 10 == 0; value.places--) {
        value.digits /= 10;
    }
    return value;
}

struct decimal decimal_from_double(double value, int places)
{
    return (struct decimal){llrint(value * powers_of_ten[places]), places};
}

void text_float(struct text *text, float value)
{
    /* Process values lie in this range, where doubles can try each length without printf. */
    float size = fabsf(value);
    if (size == 0 || (size >= 1e-5F && size < 1e7F)) {
        for (int places = 0; places <= MAX_DIGITS; places++) {
            struct decimal candidate = decimal_from_double(value, places);
            if ((float)decimal_to_double(candidate) == value) {
                text_decimal(text, candidate);
                return;
            }
        }
    }
    char characters[32];
    for (int digits = 1; digits <= FLOAT_DIGITS; digits++) {
        snprintf(characters, sizeof characters, "%.*g", digits, (double)value);
        if (strtof(characters, NULL) == value) {
            break;
        }
    }
    text_add(text, characters);
}

void text_double(struct text *text, double value)
{
    char spelled[32];
    for (int digits = 1; digits <= DOUBLE_DIGITS; digits++) {
        snprintf(spelled, sizeof spelled, "%.*g", digits, value);
        if (strtod(spelled, NULL) == value) {
            break;
        }
    }
    /* %g writes 1200 as 1.2e+03. A whole number of up to 15 digits is exact, and reads better. */
    if (fabs(value) < 1e15 && strstr(spelled, "e+") != NULL) {
        text_integer(text, (int64_t)value);
    } else {
        text_add(text, spelled);
    }
}

bool decimal_parse(const uint8_t *characters, size_t length, struct decimal *value)
{
    size_t at = 0;
    while (at < length && characters[at] == ' ') {
        at++;
    }
    while (length > at && characters[length - 1] == ' ') {
        length--;
    }
    bool negative = at < length && characters[at] == '-';
    if (negative || (at < length && characters[at] == '+')) {
        at++;
    }
    *value = (struct decimal){0, 0};
    bool after_point = false;
    int digits = 0;
    for (; at < length; at++) {
        if (characters[at] == '.' && !after_point) {
            after_point = true;
        } else if (is_digit(characters[at]) && ++digits <= MAX_DIGITS) {
            value->digits = value->digits * 10 + (characters[at] - '0');
            value->places += after_point;
        } else {
            return false;
        }
    }
    if (negative) {
        value->digits = -value->digits;
    }
    return digits > 0;
}

bool digits_parse(const uint8_t *characters, size_t length, unsigned base, uint32_t *value)
{
    *value = 0;
    for (size_t i = 0; i < length; i++) {
        int digit = hex_value(characters[i]);
        if (digit < 0 || (unsigned)digit >= base) {
            return false;
        }
        *value = *value * base + (unsigned)digit;
    }
    return length > 0 && length <= 8;
}

double power_of_ten(int exponent)
{
    enum { LARGEST = COUNT(powers_of_ten) - 1 };
    double power = 1;
    for (int left = abs(exponent); left > 0; left -= LARGEST) {
        power *= powers_of_ten[left < LARGEST ? left : LARGEST];
    }
    return exponent < 0 ? 1 / power : power;
}
