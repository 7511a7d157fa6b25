/* The thread that reads the ports, stamps the time on each read and puts it in the queue. */
#ifndef CAPTURE_TAP_H
#define CAPTURE_TAP_H

#include "capture/port.h"
#include "capture/queue.h"

enum { MOST_PORTS = 2 };

struct tap;

/*
 * The ports are open, and belong to the thread until tap_stop(). It closes the queue when a stop
 * is requested, at `end_time` (unless that is NO_TIME), or when no port is left that could return.
 */
struct tap *tap_start(struct port *ports, size_t port_count, struct queue *queue, int64_t end_time);

void tap_stop(struct tap *tap);

#endif
