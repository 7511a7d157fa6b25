/* Listening on a network interface, through libpcap. Nothing is ever injected. */
#ifndef CAPTURE_NETWORK_INTERFACE_H
#define CAPTURE_NETWORK_INTERFACE_H

#include "capture/source.h"

bool interface_exists(const char *name);

/* False after a message. */
bool interface_check_filter(const char *filter);

/* `filter` may be NULL, and `end_time` NO_TIME. Gives NULL after a message. */
struct source *interface_open(const char *name, const char *filter, int64_t end_time);

#endif
