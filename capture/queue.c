#include "capture/queue.h"

#include "core/message.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { EVENT_RESERVE = 4096 };

/* In the ring, the bytes follow the entry, and then the marks if there are any. */
struct entry {
    const char *line;
    int64_t time;
    uint64_t count;
    uint16_t length;
    uint8_t kind;
    bool marked;
};

struct queue {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    bool closed;
    size_t size, start, used;
    uint8_t bytes[LARGEST_READ];
    uint8_t marks[LARGEST_READ];
    uint8_t ring[];
};

struct queue *queue_new(size_t size)
{
    struct queue *queue = allocate(1, sizeof *queue + size);
    queue->size = size;
    pthread_mutex_init(&queue->lock, NULL);
    pthread_cond_init(&queue->changed, NULL);
    return queue;
}

void queue_free(struct queue *queue)
{
    pthread_mutex_destroy(&queue->lock);
    pthread_cond_destroy(&queue->changed);
    free(queue);
}

static void copy_in(struct queue *queue, const void *from, size_t length)
{
    if (length > 0) {
        size_t at = (queue->start + queue->used) % queue->size;
        size_t first = smaller(length, queue->size - at);
        memcpy(queue->ring + at, from, first);
        memcpy(queue->ring, (const uint8_t *)from + first, length - first);
        queue->used += length;
    }
}

static void copy_out(struct queue *queue, void *to, size_t length)
{
    size_t first = smaller(length, queue->size - queue->start);
    memcpy(to, queue->ring + queue->start, first);
    memcpy((uint8_t *)to + first, queue->ring, length - first);
    queue->used -= length;
    /* Starting over keeps the rest of the ring out of memory until a stall needs it. */
    queue->start = queue->used == 0 ? 0 : (queue->start + length) % queue->size;
}

bool queue_put(struct queue *queue, const struct chunk *chunk)
{
    struct entry entry = {chunk->line,          chunk->time,
                          chunk->count,         (uint16_t)chunk->length,
                          (uint8_t)chunk->kind, chunk->marks != NULL};
    size_t marks_length = entry.marked ? chunk->length : 0;
    size_t needed = sizeof entry + chunk->length + marks_length;
    pthread_mutex_lock(&queue->lock);
    bool fits = queue->used + needed + (chunk_is_event(chunk) ? 0 : EVENT_RESERVE) <= queue->size;
    if (fits) {
        copy_in(queue, &entry, sizeof entry);
        copy_in(queue, chunk->bytes, chunk->length);
        copy_in(queue, chunk->marks, marks_length);
        pthread_cond_signal(&queue->changed);
    }
    pthread_mutex_unlock(&queue->lock);
    return fits;
}

bool queue_has_room(struct queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    bool has_room = queue->used <= queue->size - queue->size / 8;
    pthread_mutex_unlock(&queue->lock);
    return has_room;
}

void queue_close(struct queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    queue->closed = true;
    pthread_cond_signal(&queue->changed);
    pthread_mutex_unlock(&queue->lock);
}

/* False once the deadline has passed. */
static bool wait_for_change(struct queue *queue, int64_t deadline)
{
    if (deadline == NO_TIME) {
        return pthread_cond_wait(&queue->changed, &queue->lock) == 0;
    }
    int64_t left = deadline - timestamp_now();
    if (left <= 0) {
        return false;
    }
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    left += until.tv_nsec / 1000;
    until.tv_sec += left / SECOND;
    until.tv_nsec = left % SECOND * 1000;
    pthread_cond_clockwait(&queue->changed, &queue->lock, CLOCK_MONOTONIC, &until);
    return true;
}

enum queue_status queue_get(struct queue *queue, struct chunk *chunk, int64_t deadline)
{
    pthread_mutex_lock(&queue->lock);
    while (queue->used == 0 && !queue->closed && wait_for_change(queue, deadline)) {
    }
    enum queue_status status = queue->used > 0 ? QUEUE_CHUNK
                               : queue->closed ? QUEUE_CLOSED
                                               : QUEUE_EMPTY;
    if (status == QUEUE_CHUNK) {
        struct entry entry;
        copy_out(queue, &entry, sizeof entry);
        copy_out(queue, queue->bytes, entry.length);
        copy_out(queue, queue->marks, entry.marked ? entry.length : 0);
        *chunk = (struct chunk){.kind = entry.kind,
                                .line = entry.line,
                                .time = entry.time,
                                .bytes = queue->bytes,
                                .marks = entry.marked ? queue->marks : NULL,
                                .length = entry.length,
                                .count = entry.count};
    }
    pthread_mutex_unlock(&queue->lock);
    return status;
}
