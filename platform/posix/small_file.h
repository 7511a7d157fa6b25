/* Reading the one-row files of /proc and /sys. */
#ifndef PLATFORM_POSIX_SMALL_FILE_H
#define PLATFORM_POSIX_SMALL_FILE_H

#include "core/text.h"

/* Of the file whose path is formatted, without the line end. False if it cannot be read. */
bool read_first_row(char *row, size_t capacity, const char *path_format, ...) PRINTF_LIKE(3, 4);

#endif
