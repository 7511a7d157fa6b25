#include "capture/ahead.h"

#include "core/message.h"
#include "platform/thread.h"

#include <stdalign.h>
#include <stdatomic.h>
#include <stdlib.h>

enum { BATCHES = 3, BATCH_SIZE = 1 << 18 };

/* In a batch, each entry is followed by the chunk's bytes and line name. */
struct entry {
    struct chunk chunk;
    struct flow flow;
    size_t size;
};

/* An empty batch marks the end of the input. */
struct batch {
    char *entries;
    size_t capacity, used;
};

struct ahead {
    void (*produce)(void *context, const struct chunk_sink *sink);
    void *context;
    sem_t filled, emptied;
    atomic_bool sink_stopped;
    size_t filling;
    struct batch batches[BATCHES];
};

static struct batch *hand_over(struct ahead *ahead)
{
    sem_post(&ahead->filled);
    semaphore_await(&ahead->emptied);
    struct batch *next = &ahead->batches[++ahead->filling % BATCHES];
    next->used = 0;
    return next;
}

static struct entry *add_entry(struct ahead *ahead, size_t size)
{
    struct batch *batch = &ahead->batches[ahead->filling % BATCHES];
    if (batch->used > 0 && size > batch->capacity - batch->used) {
        batch = hand_over(ahead);
    }
    if (size > batch->capacity) {
        free(batch->entries);
        batch->capacity = size > BATCH_SIZE ? size : BATCH_SIZE;
        batch->entries = allocate(batch->capacity, 1);
    }
    struct entry *entry = (struct entry *)(batch->entries + batch->used);
    entry->size = size;
    batch->used += size;
    return entry;
}

static bool keep(void *context, const struct chunk *chunk)
{
    struct ahead *ahead = context;
    size_t name_size = strlen(chunk->line) + 1;
    size_t size = sizeof(struct entry) + chunk->length + name_size;
    struct entry *entry = add_entry(ahead, size + -size % alignof(struct entry));
    char *name = chunk->length > 0 ? mempcpy(entry + 1, chunk->bytes, chunk->length) : entry + 1;
    memcpy(name, chunk->line, name_size);
    entry->chunk = *chunk;
    entry->chunk.bytes = (const uint8_t *)(entry + 1);
    entry->chunk.line = name;
    if (chunk->flow != NULL) {
        entry->flow = *chunk->flow;
        entry->chunk.flow = &entry->flow;
    }
    return !atomic_load_explicit(&ahead->sink_stopped, memory_order_relaxed);
}

static void *run_source(void *context)
{
    struct ahead *ahead = context;
    ahead->produce(ahead->context, &(struct chunk_sink){.context = ahead, .take = keep});
    if (ahead->batches[ahead->filling % BATCHES].used > 0) {
        hand_over(ahead);
    }
    sem_post(&ahead->filled);
    return NULL;
}

static bool deliver_batch(struct batch batch, const struct chunk_sink *sink)
{
    for (size_t at = 0; at < batch.used;) {
        const struct entry *entry = (const struct entry *)(batch.entries + at);
        at += entry->size;
        /* Another core wrote the batch, so it is not in this core's cache yet. */
        for (size_t ahead = 1024; ahead < 1024 + 3 * 64; ahead += 64) {
            __builtin_prefetch(batch.entries + min_size(at + ahead, batch.used));
        }
        if (!sink->take(sink->context, &entry->chunk)) {
            return false;
        }
    }
    return true;
}

static void deliver_all(struct ahead *ahead, const struct chunk_sink *sink)
{
    for (size_t i = 0;; i++) {
        semaphore_await(&ahead->filled);
        struct batch batch = ahead->batches[i % BATCHES];
        if (batch.used == 0) {
            return;
        }
        if (!ahead->sink_stopped && !deliver_batch(batch, sink)) {
            ahead->sink_stopped = true;
        }
        sem_post(&ahead->emptied);
    }
}

bool read_ahead(void (*produce)(void *context, const struct chunk_sink *sink), void *context,
                const struct chunk_sink *sink)
{
    struct ahead *ahead = allocate(1, sizeof *ahead);
    ahead->produce = produce;
    ahead->context = context;
    sem_init(&ahead->filled, 0, 0);
    sem_init(&ahead->emptied, 0, BATCHES - 1);
    pthread_t thread;
    if (thread_start(&thread, run_source, ahead) == 0) {
        deliver_all(ahead, sink);
        pthread_join(thread, NULL);
    } else {
        produce(context, sink);
    }
    bool wanted = !ahead->sink_stopped;
    for (size_t i = 0; i < BATCHES; i++) {
        free(ahead->batches[i].entries);
    }
    free(ahead);
    return wanted;
}
