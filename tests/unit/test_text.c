#include "core/number.h"
#include "tests/unit/unit.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *spell_float(float value)
{
    static char buffer[48];
    struct text text = TEXT_ON(buffer);
    text_float(&text, value);
    return buffer;
}

TEST(floats_are_spelled_as_people_wrote_them)
{
    assert_string_equal(spell_float(5.5F), "5.5");
    assert_string_equal(spell_float(945.2F), "945.2");
    assert_string_equal(spell_float(-0.003F), "-0.003");
    assert_string_equal(spell_float(24000.0F), "24000");
    assert_string_equal(spell_float(0.0F), "0");
    assert_string_equal(spell_float(3.4028235e38F), "3.4028235e+38");
    assert_string_equal(spell_float(1e-45F), "1e-45");
}

static int significant_digits(const char *spelled)
{
    int digits = 0;
    int trailing_zeros = 0;
    for (; *spelled != '\0' && *spelled != 'e'; spelled++) {
        if (is_digit(*spelled) && (digits > 0 || *spelled != '0')) {
            digits++;
            trailing_zeros = *spelled == '0' ? trailing_zeros + 1 : 0;
        }
    }
    return digits - trailing_zeros;
}

TEST(floats_read_back_exactly_and_the_c_library_finds_nothing_shorter)
{
    uint64_t seed = 1;
    for (int i = 0; i < 100000; i++) {
        uint32_t bits = random_next(&seed);
        float value;
        memcpy(&value, &bits, sizeof value);
        if (!isfinite(value)) {
            continue;
        }
        const char *spelled = spell_float(value);
        assert_true(strtof(spelled, NULL) == value);
        if (significant_digits(spelled) > 1) {
            char shorter[400];
            snprintf(shorter, sizeof shorter, "%.*g", significant_digits(spelled) - 1, value);
            assert_true(strtof(shorter, NULL) != value);
        }
    }
}

static const char *respell(const char *sent)
{
    static char buffer[48];
    struct text text = TEXT_ON(buffer);
    struct decimal value;
    if (!decimal_parse((const uint8_t *)sent, strlen(sent), &value)) {
        return "refused";
    }
    text_decimal(&text, value);
    return buffer;
}

TEST(decimals_keep_their_resolution)
{
    assert_string_equal(respell("+04.000"), "4.000");
    assert_string_equal(respell("-.5"), "-0.5");
    assert_string_equal(respell("  30. "), "30");
    assert_string_equal(respell("-."), "refused");
    assert_string_equal(respell("1.2.3"), "refused");
    assert_string_equal(respell("1234567890123456789"), "refused");
}

TEST(numbers_are_spelled_as_the_c_library_does_or_left_out_whole)
{
    uint64_t seed = 2;
    for (int i = 0; i < 20000; i++) {
        uint64_t bits = ((uint64_t)random_next(&seed) << 32 | random_next(&seed)) >> i % 64;
        int64_t number = i == 0 ? INT64_MIN : (int64_t)(i % 3 == 0 ? -bits : bits);
        char expected[64];
        char buffer[32];
        size_t capacity = 1 + random_below(&seed, sizeof buffer);
        struct text text = text_on(buffer, capacity);
        text_integer(&text, number);
        size_t length = (size_t)snprintf(expected, sizeof expected, "%" PRId64, number);
        assert_string_equal(buffer, length < capacity ? expected : "");

        size_t digits = random_below(&seed, 17);
        text = TEXT_ON(buffer);
        text_hex_number(&text, bits, digits);
        snprintf(expected, sizeof expected, "%016" PRIX64, bits);
        assert_string_equal(buffer, expected + 16 - digits);
    }
}

TEST(a_full_text_is_never_cut_inside_a_character)
{
    char buffer[5];
    struct text text = TEXT_ON(buffer);
    text_add(&text, "abc\xC2\xB0");
    text_add(&text, "x");
    assert_string_equal(buffer, "abc");
    text = TEXT_ON(buffer);
    text_format(&text, "%s", "ab\xE2\x82\xAC");
    assert_string_equal(buffer, "ab");
}

TEST(untrusted_bytes_become_printable)
{
    char buffer[96];
    struct text text = TEXT_ON(buffer);
    text_latin1(&text, (const uint8_t *)"\x1B[\x9B\xE9", 4);
    assert_string_equal(buffer, "\\x1B[\\x9B\xC3\xA9");
    text = TEXT_ON(buffer);
    text_utf8(&text, (const uint8_t *)"\xC3\xA9\xC2\x9B\xED\xA0\x80\xC3", 8);
    assert_string_equal(buffer, "\xC3\xA9\\xC2\\x9B\\xED\\xA0\\x80\\xC3");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(floats_are_spelled_as_people_wrote_them),
        cmocka_unit_test(floats_read_back_exactly_and_the_c_library_finds_nothing_shorter),
        cmocka_unit_test(decimals_keep_their_resolution),
        cmocka_unit_test(numbers_are_spelled_as_the_c_library_does_or_left_out_whole),
        cmocka_unit_test(a_full_text_is_never_cut_inside_a_character),
        cmocka_unit_test(untrusted_bytes_become_printable),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
