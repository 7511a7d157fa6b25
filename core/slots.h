/*
 * A table for what traffic reveals, keyed by address or flow. It grows up to a limit. From then on,
 * the least recently used of a few neighbouring items is replaced, so no input can make it grow
 * further or slow down. An item never moves.
 */
#ifndef CORE_SLOTS_H
#define CORE_SLOTS_H

#include "core/hash.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct slot {
    uint64_t key;
    uint64_t last_used; /* 0 for a free slot */
    void *item;         /* NULL once it has been removed */
};

struct slots {
    size_t limit, item_size;
    const char *contents; /* optional: what the user is told when the first item is replaced */
    size_t count;
    struct slot *slots;
    uint64_t clock;
    size_t items_used;
    void **items;
    void *removed;       /* a list of items to use again */
    uint64_t latest_key; /* traffic mostly stays with the item that slots_get() gave last */
    void *latest;
};

/* `limit` is a power of two, 16 or more. About half as many items always fit. */
void slots_init(struct slots *slots, size_t limit, size_t item_size);
void slots_free(struct slots *slots);

void slots_remove(struct slots *slots, uint64_t key);

/* The slow halves of the two functions below. */
void *slots_search(const struct slots *slots, uint64_t key);
void *slots_place(struct slots *slots, uint64_t key, bool *fresh);

static inline bool slots_is_latest(const struct slots *slots, uint64_t key)
{
    return slots->latest_key == key && slots->latest != NULL;
}

/* NULL if the key is not there. */
static inline void *slots_find(const struct slots *slots, uint64_t key)
{
    return slots_is_latest(slots, key) ? slots->latest : slots_search(slots, key);
}

/* Finds the key, or gives it a zeroed item and sets *fresh, which may be NULL. */
static inline void *slots_get(struct slots *slots, uint64_t key, bool *fresh)
{
    if (fresh != NULL) {
        *fresh = false;
    }
    return slots_is_latest(slots, key) ? slots->latest : slots_place(slots, key, fresh);
}

/* The item that slots_get() would overwrite for this key, or NULL. */
void *slots_next_evicted(struct slots *slots, uint64_t key);

/* For an index below items_used, in a table from which nothing is removed. */
static inline void *slots_item(const struct slots *slots, size_t index)
{
    return slots->items[index];
}

#endif
