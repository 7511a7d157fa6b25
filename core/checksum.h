/* The check bytes that more than one protocol uses. */
#ifndef CORE_CHECKSUM_H
#define CORE_CHECKSUM_H

#include <stddef.h>
#include <stdint.h>

static inline uint8_t xor_of(const uint8_t *bytes, size_t length)
{
    uint8_t check = 0;
    for (size_t i = 0; i < length; i++) {
        check ^= bytes[i];
    }
    return check;
}

static inline uint8_t sum_of(const uint8_t *bytes, size_t length)
{
    uint8_t sum = 0;
    for (size_t i = 0; i < length; i++) {
        sum = (uint8_t)(sum + bytes[i]);
    }
    return sum;
}

#endif
