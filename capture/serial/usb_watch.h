/* Watches a USB adapter's traffic through usbmon, without opening its port, and follows it when it
 * is plugged in again. */
#ifndef CAPTURE_SERIAL_USB_WATCH_H
#define CAPTURE_SERIAL_USB_WATCH_H

#include "capture/input.h"
#include "capture/source.h"

/* `end_time` may be NO_TIME. Returns NULL after a message. */
struct source *usb_watch_open(const char *path, const struct import_options *options,
                              int64_t end_time);

#endif
