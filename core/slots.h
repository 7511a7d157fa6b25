/*
 * A table of bounded size for what traffic reveals, keyed by address or flow. When it is crowded,
 * the least recently used of a few neighbours makes way, so no input can make it grow or slow down.
 */
#ifndef CORE_SLOTS_H
#define CORE_SLOTS_H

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
};

/* `count` is a power of two, 16 or more. */
void slots_init(struct slots *slots, size_t count, size_t item_size);
void slots_free(struct slots *slots);

/* NULL if the key is not there. */
void *slots_find(const struct slots *slots, uint64_t key);

/* Finds the key, or gives it a zeroed item and sets *fresh, which may be NULL. */
void *slots_get(struct slots *slots, uint64_t key, bool *fresh);

/* The item that slots_get() would overwrite for this key, or NULL. */
void *slots_victim(const struct slots *slots, uint64_t key);

static inline void *slots_item(const struct slots *slots, size_t index)
{
    return slots->items + index * slots->item_size;
}

/* For making keys; start with HASH_START. */
#define HASH_START UINT64_C(0xCBF29CE484222325)
uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t length);

#endif
