/*
 * The bounded queue between the thread that reads and the thread that decodes and writes.
 * A stalled output must not stop the reading, or the kernel's small buffer would overflow.
 */
#ifndef CAPTURE_QUEUE_H
#define CAPTURE_QUEUE_H

#include "capture/source.h"

enum { QUEUE_SIZE = 4 << 20 };

struct queue;

struct queue *queue_new(size_t size);
void queue_free(struct queue *queue);

/*
 * Copies the chunk and all that it points to, and never waits. False if there is no room.
 * Events may use a reserve that bytes leave free.
 */
bool queue_put(struct queue *queue, const struct chunk *chunk);

/* Whether an overflow is over: an eighth of the queue is free again. */
bool queue_has_room(struct queue *queue);

/* No more will be put. */
void queue_close(struct queue *queue);

enum queue_status { QUEUE_CHUNK, QUEUE_EMPTY, QUEUE_CLOSED };

/* Waits until `deadline`, or for ever with NO_TIME. The chunk is valid until the next call. */
enum queue_status queue_get(struct queue *queue, struct chunk *chunk, int64_t deadline);

/* The same as the read() of a source. */
enum source_status queue_deliver(struct queue *queue, const struct chunk_sink *sink,
                                 int64_t deadline);

#endif
