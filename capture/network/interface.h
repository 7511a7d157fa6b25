/* Listening on a network interface or a USB bus, through libpcap. Nothing is ever injected. */
#ifndef CAPTURE_NETWORK_INTERFACE_H
#define CAPTURE_NETWORK_INTERFACE_H

#include "capture/input.h"
#include "capture/source.h"

bool interface_exists(const char *name);

/* Whether it is a name such as usbmon1. */
bool interface_is_usb(const char *name);

/* False after a message. */
bool interface_check_filter(const char *filter);

/* `filter` may be NULL, and `end_time` NO_TIME. Returns NULL after a message. */
struct source *interface_open(const char *name, const char *filter,
                              const struct import_options *options, int64_t end_time);

#endif
