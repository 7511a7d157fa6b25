/* What differs between the toolchains, and the functions of the GNU C library that Windows lacks.
 */
#ifndef PLATFORM_LIBC_H
#define PLATFORM_LIBC_H

#include <string.h>
#include <time.h>

#ifdef _WIN32
#define PRINTF_DIALECT gnu_printf
#define BEGIN_CONSTANTS ".section .rdata\n"
#define END_CONSTANTS "\n.text"

char *stpcpy(char *to, const char *from);
char *strcasestr(const char *text, const char *sought);
void *memmem(const void *bytes, size_t length, const void *sought, size_t sought_length);
void *memrchr(const void *bytes, int sought, size_t length);
time_t timegm(struct tm *parts);
#else
#define PRINTF_DIALECT printf
#define BEGIN_CONSTANTS ".pushsection .rodata\n"
#define END_CONSTANTS "\n.popsection"
#endif

#endif
