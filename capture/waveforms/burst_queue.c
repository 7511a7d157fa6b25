#include "capture/waveforms/burst_queue.h"

#include "core/message.h"

#include <stdlib.h>

void burst_queue_free(struct burst_queue *queue)
{
    for (size_t i = 0; i < queue->allocated; i++) {
        free(queue->heap[i]);
    }
}

static bool is_before(const struct queued_burst *one, const struct queued_burst *other)
{
    return one->burst.start != other->burst.start ? one->burst.start < other->burst.start
                                                  : one->channel < other->channel;
}

void burst_queue_put(struct burst_queue *queue, size_t channel, const struct burst *burst)
{
    if (queue->count == queue->allocated) {
        queue->heap[queue->allocated++] = allocate(1, sizeof(struct queued_burst));
    }
    size_t at = queue->count++;
    struct queued_burst *new = queue->heap[at];
    new->channel = channel;
    new->burst = *burst;
    for (; at > 0 && is_before(new, queue->heap[(at - 1) / 2]); at = (at - 1) / 2) {
        queue->heap[at] = queue->heap[(at - 1) / 2];
    }
    queue->heap[at] = new;
}

const struct queued_burst *burst_queue_take(struct burst_queue *queue)
{
    struct queued_burst *first = queue->heap[0];
    struct queued_burst *last = queue->heap[--queue->count];
    size_t at = 0;
    for (size_t child; (child = 2 * at + 1) < queue->count; at = child) {
        child += child + 1 < queue->count && is_before(queue->heap[child + 1], queue->heap[child]);
        if (!is_before(queue->heap[child], last)) {
            break;
        }
        queue->heap[at] = queue->heap[child];
    }
    queue->heap[at] = last;
    queue->heap[queue->count] = first;
    return first;
}
