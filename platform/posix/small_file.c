#include "platform/posix/small_file.h"

#include <limits.h>
#include <stdio.h>

bool read_first_row(char *row, size_t capacity, const char *path_format, ...)
{
    char buffer[PATH_MAX];
    struct text path = TEXT_ON(buffer);
    va_list arguments;
    va_start(arguments, path_format);
    text_vformat(&path, path_format, arguments);
    va_end(arguments);
    FILE *file = fopen(buffer, "re");
    bool is_read = file != NULL && fgets(row, (int)capacity, file) != NULL;
    if (file != NULL) {
        fclose(file);
    }
    row[is_read ? strcspn(row, "\n") : 0] = '\0';
    return is_read;
}
