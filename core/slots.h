/*
 * A table of bounded size for what traffic reveals, keyed by address or flow. When it is nearly
 * full, the least recently used of a few neighbouring items is replaced, so no input can make it
 * grow or slow down.
 */
#ifndef CORE_SLOTS_H
#define CORE_SLOTS_H

#include "core/hash.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct slots {
    size_t count, item_size;
    uint64_t clock;
    uint64_t *keys;
    uint64_t *last_used; /* 0 for a free slot */
    uint32_t *places;    /* items are handed out in order, so memory is touched only as needed */
    size_t items_used;
    char *items;
    uint64_t latest_key; /* traffic mostly stays with the item that slots_get() gave last */
    void *latest;
};

/* `count` is a power of two, 16 or more. */
void slots_init(struct slots *slots, size_t count, size_t item_size);
void slots_free(struct slots *slots);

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
void *slots_next_evicted(const struct slots *slots, uint64_t key);

static inline void *slots_item(const struct slots *slots, size_t index)
{
    return slots->items + index * slots->item_size;
}

#endif
