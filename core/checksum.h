/* The check bytes that more than one protocol uses. */
#ifndef CORE_CHECKSUM_H
#define CORE_CHECKSUM_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

static inline uint8_t xor_of(const uint8_t *bytes, size_t length)
{
    uint32_t check = 0;
    size_t at = 0;
    for (uint32_t word; at + sizeof word <= length; at += sizeof word) {
        memcpy(&word, bytes + at, sizeof word);
        check ^= word;
    }
    for (; at < length; at++) {
        check ^= bytes[at];
    }
    check ^= check >> 16;
    return (uint8_t)(check ^ check >> 8);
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
