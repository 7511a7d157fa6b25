/* Numbers to and from text. No locale applies, and every spelling is also valid JSON. */
#ifndef CORE_NUMBER_H
#define CORE_NUMBER_H

#include "core/text.h"

/* A number as an ASCII protocol sends it: digits / 10^places. It keeps the sent resolution. */
struct decimal {
    int64_t digits;
    int places;
};

void text_integer(struct text *text, int64_t value);
void text_unsigned(struct text *text, uint64_t value);
void text_decimal(struct text *text, struct decimal value);

/* The lowest so many digits, with zeros in front. */
void text_padded(struct text *text, uint64_t value, size_t digits);

/* The shortest spelling that reads back as the same number. The value must be finite. */
void text_float(struct text *text, float value);
void text_double(struct text *text, double value);

/* Reads all of: spaces, an optional sign, digits with at most one point, spaces. */
bool decimal_parse(const uint8_t *characters, size_t length, struct decimal *value);

/* Reads all of up to eight digits in base 10 or 16. */
bool digits_parse(const uint8_t *characters, size_t length, unsigned base, uint32_t *value);

static inline bool digits_parse_string(const char *string, unsigned base, uint32_t *value)
{
    return digits_parse((const uint8_t *)string, strlen(string), base, value);
}

/* The lowest `width` bits as two's complement. */
static inline int64_t with_sign(uint64_t bits, unsigned width)
{
    uint64_t sign = UINT64_C(1) << ((width - 1) & 63);
    return (int64_t)(((bits & (2 * sign - 1)) ^ sign) - sign);
}

double decimal_to_double(struct decimal value);

/* Without zeros at the end of its fraction. */
struct decimal decimal_trimmed(struct decimal value);

/* Rounds to the given places. The result must fit in 18 digits. */
struct decimal decimal_from_double(double value, int places);

/* Unlike pow(), it gives the same with every C library. */
double power_of_ten(int exponent);

#endif
