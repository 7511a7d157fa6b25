#include "platform/posix/marks.h"
#include "tests/unit/unit.h"

#include <string.h>

TEST(escapes_mean_the_same_however_they_are_cut)
{
    static const uint8_t escaped[] = {0xFF, 0xFF, 0x00, 0xFF, 0x00, 0x41, 0xFF, 0x00,
                                      0x00, 0xFF, 0x00, 0xFF, 0xFF, 0xFF, 0x02};
    static const uint8_t bytes[] = {0xFF, 0x00, 0x41, 0x00, 0xFF, 0xFF, 0x02};
    static const uint8_t marks[] = {0, 0, 3, MARK_BREAK, 3, 0, 0};
    for (unsigned cuts = 0; cuts < 1U << (sizeof escaped - 1); cuts++) {
        struct unescaper unescaper = {0};
        uint8_t got[sizeof escaped];
        uint8_t got_marks[sizeof escaped];
        size_t length = 0;
        for (size_t start = 0, end = 1; end <= sizeof escaped; end++) {
            if (end == sizeof escaped || (cuts >> (end - 1) & 1) != 0) {
                memcpy(got + length, escaped + start, end - start);
                length +=
                    unescape_marks(&unescaper, got + length, got_marks + length, end - start, 0);
                start = end;
            }
        }
        assert_int_equal(length, sizeof bytes);
        assert_memory_equal(got, bytes, length);
        assert_memory_equal(got_marks, marks, length);
    }
}

static uint8_t mark_of(uint8_t byte, unsigned counted)
{
    struct unescaper unescaper = {0};
    uint8_t bytes[] = {0xFF, 0x00, byte};
    uint8_t marks[3];
    assert_int_equal(unescape_marks(&unescaper, bytes, marks, 2, counted), 0);
    assert_int_equal(unescape_marks(&unescaper, bytes + 2, marks, 1, 0), 1);
    return marks[0];
}

TEST(counters_tell_the_kinds_apart)
{
    assert_int_equal(mark_of('A', MARK_PARITY), MARK_PARITY);
    assert_int_equal(mark_of('A', MARK_FRAMING), MARK_FRAMING);
    assert_int_equal(mark_of(0, MARK_PARITY), MARK_PARITY);
    assert_int_equal(mark_of(0, MARK_BREAK), MARK_BREAK);
    assert_int_equal(mark_of('A', MARK_PARITY | MARK_OVERRUN), MARK_PARITY | MARK_OVERRUN);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(escapes_mean_the_same_however_they_are_cut),
        cmocka_unit_test(counters_tell_the_kinds_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
