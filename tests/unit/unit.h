/* cmocka, with the headers that it needs before it. */
#ifndef TESTS_UNIT_UNIT_H
#define TESTS_UNIT_UNIT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define TEST(name) static void name(void **unused __attribute__((unused)))

/* xorshift64*: the same numbers on every machine. The seed must not be 0. */
static inline uint32_t random_next(uint64_t *seed)
{
    *seed ^= *seed >> 12;
    *seed ^= *seed << 25;
    *seed ^= *seed >> 27;
    return (uint32_t)(*seed * UINT64_C(0x2545F4914F6CDD1D) >> 32);
}

static inline size_t random_below(uint64_t *seed, size_t limit)
{
    return limit > 0 ? random_next(seed) % limit : 0;
}

#endif
