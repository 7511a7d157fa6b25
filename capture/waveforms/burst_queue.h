/* The bursts of all channels, which wait here until they can go on in the order of their times. */
#ifndef CAPTURE_WAVEFORMS_BURST_QUEUE_H
#define CAPTURE_WAVEFORMS_BURST_QUEUE_H

#include "capture/waveforms/receiver.h"

enum { QUEUED_BURSTS = 4096 };

struct queued_burst {
    size_t channel;
    struct burst burst;
};

/* It starts as zeros. */
struct burst_queue {
    size_t count;
    size_t allocated;
    struct queued_burst *heap[QUEUED_BURSTS]; /* those behind `count` are free */
};

void burst_queue_free(struct burst_queue *queue);

/* It must not be full. */
void burst_queue_put(struct burst_queue *queue, size_t channel, const struct burst *burst);

/* It must not be empty. The burst is valid until the next is put in. */
const struct queued_burst *burst_queue_take(struct burst_queue *queue);

#endif
