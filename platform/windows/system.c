#include "platform/windows/system.h"

#include <errno.h>
#include <stdio.h>

int fail_with_last_error(void)
{
    switch (GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_NAME:
    case ERROR_BAD_NETPATH:
        errno = ENOENT;
        break;
    case ERROR_ACCESS_DENIED:
    case ERROR_SHARING_VIOLATION:
    case ERROR_WRITE_PROTECT:
        errno = EACCES;
        break;
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
        errno = EEXIST;
        break;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
    case ERROR_FILE_TOO_LARGE:
        errno = ENOSPC;
        break;
    case ERROR_BROKEN_PIPE:
    case ERROR_NO_DATA:
    case ERROR_PIPE_NOT_CONNECTED:
        errno = EPIPE;
        break;
    case ERROR_OPERATION_ABORTED:
        errno = EINTR;
        break;
    default:
        errno = EIO;
    }
    return -1;
}

const char *words_for_error(DWORD error)
{
    static _Thread_local char words[200];
    DWORD length = FormatMessageA(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, NULL,
                                  error, 0, words, sizeof words, NULL);
    while (length > 0 && strchr(".\r\n ", words[length - 1]) != NULL) {
        words[--length] = '\0';
    }
    if (length == 0) {
        snprintf(words, sizeof words, "Windows error %lu", error);
    }
    return words;
}
