/* The names that Windows takes for a device, in any folder and with any extension. */
#ifndef PLATFORM_WINDOWS_DEVICE_NAMES_H
#define PLATFORM_WINDOWS_DEVICE_NAMES_H

#include "platform/file.h"

/* Of COM12, com12: or \\.\COM12 it gives 12. Of anything else, 0. */
unsigned port_number_of(const char *path);

/* FILE_DEVICE, FILE_NULL or FILE_PIPE; FILE_MISSING if the name is an ordinary file's. */
enum file_kind kind_by_name(const char *path);

#endif
