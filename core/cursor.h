/*
 * Bounds-checked reading. A read past the end gives zero and is remembered in `failed`,
 * so that a dissector needs no error branches.
 */
#ifndef CORE_CURSOR_H
#define CORE_CURSOR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* `at` and `end` index the whole record, so a field's offset is simply `at`. */
struct cursor {
    const uint8_t *bytes;
    size_t at;
    size_t end;
    bool failed;
};

static inline struct cursor cursor_on(const uint8_t *bytes, size_t length)
{
    return (struct cursor){bytes, 0, length, false};
}

static inline size_t cursor_left(const struct cursor *in)
{
    return in->end - in->at;
}

/* The cursor_left() bytes that have not been read. */
static inline const uint8_t *cursor_rest(const struct cursor *in)
{
    return in->bytes + in->at;
}

/* The byte that lies `ahead` of the position, or -1. */
static inline int cursor_peek(const struct cursor *in, size_t ahead)
{
    return ahead < cursor_left(in) ? in->bytes[in->at + ahead] : -1;
}

/* Stays in place on failure, so that the caller can still show what is left. */
static inline bool cursor_skip(struct cursor *in, size_t length)
{
    if (in->failed || length > cursor_left(in)) {
        in->failed = true;
        return false;
    }
    in->at += length;
    return true;
}

/* Splits off the next `length` bytes, or as many as there are. */
static inline struct cursor cursor_part(struct cursor *in, size_t length)
{
    struct cursor part = {in->bytes, in->at, in->end, in->failed};
    if (!cursor_skip(in, length)) {
        in->at = in->end;
    }
    part.end = in->at;
    return part;
}

/* Leaves out the spaces and zeros that pad a text. */
static inline void cursor_trim(struct cursor *in)
{
    while (cursor_left(in) > 0 && (in->bytes[in->end - 1] == ' ' || in->bytes[in->end - 1] == 0)) {
        in->end--;
    }
}

static inline uint64_t cursor_big(struct cursor *in, size_t width)
{
    uint64_t value = 0;
    if (cursor_skip(in, width)) {
        const uint8_t *bytes = cursor_rest(in) - width;
        for (size_t i = 0; i < width; i++) {
            value = value << 8 | bytes[i];
        }
    }
    return value;
}

static inline uint64_t cursor_little(struct cursor *in, size_t width)
{
    uint64_t value = 0;
    if (cursor_skip(in, width)) {
        for (size_t i = 1; i <= width; i++) {
            value = value << 8 | in->bytes[in->at - i];
        }
    }
    return value;
}

static inline uint8_t cursor_u8(struct cursor *in)
{
    return (uint8_t)cursor_big(in, 1);
}

static inline uint16_t cursor_be16(struct cursor *in)
{
    return (uint16_t)cursor_big(in, 2);
}

static inline uint32_t cursor_be32(struct cursor *in)
{
    return (uint32_t)cursor_big(in, 4);
}

#endif
