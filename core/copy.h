/* Most of what is copied is a word or two, for which calling memcpy() costs more than copying. */
#ifndef CORE_COPY_H
#define CORE_COPY_H

#include <string.h>

/* Copies the first and the last `width` bytes, which may overlap. */
static inline void copy_ends(char *to, const char *from, size_t length, size_t width)
{
    memcpy(to, from, width);
    memcpy(to + length - width, from + length - width, width);
}

/* As mempcpy(). */
static inline char *copy_short(void *destination, const void *source, size_t length)
{
    char *to = destination;
    const char *from = source;
    if (length > 32 || __builtin_constant_p(length)) {
        memcpy(to, from, length);
    } else if (length >= 16) {
        copy_ends(to, from, length, 16);
    } else if (length >= 8) {
        copy_ends(to, from, length, 8);
    } else if (length >= 4) {
        copy_ends(to, from, length, 4);
    } else if (length > 0) {
        to[length / 2] = from[length / 2];
        copy_ends(to, from, length, 1);
    }
    return to + length;
}

#endif
