#include "platform/libc.h"

#include <stdint.h>

/* As in the C library, the result may be written to if the argument could be. */
static void *writable(const void *pointer)
{
    return (void *)(uintptr_t)pointer;
}

char *stpcpy(char *to, const char *from)
{
    size_t length = strlen(from);
    return (char *)memcpy(to, from, length + 1) + length;
}

char *strcasestr(const char *text, const char *sought)
{
    size_t length = strlen(sought);
    while (_strnicmp(text, sought, length) != 0) {
        if (*text++ == '\0') {
            return NULL;
        }
    }
    return writable(text);
}

void *memmem(const void *bytes, size_t length, const void *sought, size_t sought_length)
{
    for (const char *at = bytes; length >= sought_length; at++, length--) {
        if (memcmp(at, sought, sought_length) == 0) {
            return writable(at);
        }
    }
    return NULL;
}

void *memrchr(const void *bytes, int sought, size_t length)
{
    const unsigned char *start = bytes;
    while (length > 0 && start[length - 1] != (unsigned char)sought) {
        length--;
    }
    return length > 0 ? writable(start + length - 1) : NULL;
}

/* _mkgmtime() does not carry a day such as 31 April over into the next month everywhere. */
time_t timegm(struct tm *parts)
{
    time_t time = _mkgmtime(parts);
    if (time >= 0) {
        gmtime_s(parts, &time);
    }
    return time;
}
