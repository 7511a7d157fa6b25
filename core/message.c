#include "core/message.h"

#include <stdio.h>
#include <stdlib.h>

void message(const char *format, ...)
{
    char raw_buffer[2048];
    struct text raw = TEXT_ON(raw_buffer);
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&raw, format, arguments);
    va_end(arguments);

    /* Messages quote file names and file contents, which may hold terminal escapes. */
    char safe_buffer[4096];
    struct text safe = TEXT_ON(safe_buffer);
    text_utf8(&safe, (const uint8_t *)raw.data, raw.length);
    fprintf(stderr, "fieldtap: %s\n", safe.data);
}

void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count > 0 ? count : 1, size > 0 ? size : 1);
    if (memory == NULL) {
        message("out of memory");
        exit(EXIT_FAILURE);
    }
    return memory;
}
