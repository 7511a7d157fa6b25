/* The thread that reads the ports, stamps the time on each read and puts it in the queue. */
#ifndef CAPTURE_SERIAL_TAP_H
#define CAPTURE_SERIAL_TAP_H

#include "capture/serial/port.h"
#include "capture/source.h"

enum { MAX_PORTS = 2 };

/*
 * Opens the ports, which must outlive the source. It ends when a stop is requested, at `end_time`
 * (unless that is NO_TIME), or when no port is left that could return. Returns NULL after a
 * message.
 */
struct source *tap_open(struct port *ports, size_t port_count, int64_t end_time);

/*
 * Changes the settings of all its ports. Chunks stamped up to the time that it returns were read
 * with the old settings. Returns NO_TIME if a port cannot make the baud rate.
 */
int64_t tap_change(struct source *source, const struct line_settings *settings);

#endif
