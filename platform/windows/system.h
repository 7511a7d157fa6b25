/* The Windows API, and what all the files of this folder do with it. */
#ifndef PLATFORM_WINDOWS_SYSTEM_H
#define PLATFORM_WINDOWS_SYSTEM_H

#include <winsock2.h>

#include <windows.h>

#include <io.h>
#include <stdint.h>

static inline HANDLE handle_of(int descriptor)
{
    return (HANDLE)_get_osfhandle(descriptor);
}

/* Sets errno from GetLastError(), and gives -1. */
int fail_with_last_error(void);

/* The system's words for an error. They last until this thread asks again. */
const char *words_for_error(DWORD error);

#endif
