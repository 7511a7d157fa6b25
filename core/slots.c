#include "core/slots.h"

#include "core/message.h"

#include <stdlib.h>
#include <string.h>

enum { NEIGHBOURS = 16, FIRST_COUNT = 16 };

void slots_init(struct slots *slots, size_t limit, size_t item_size)
{
    size_t unit = sizeof(uint64_t); /* a removed item holds a pointer */
    *slots = (struct slots){.limit = limit, .item_size = (item_size + unit - 1) / unit * unit};
}

void slots_free(struct slots *slots)
{
    for (size_t i = 0; i < slots->items_used; i++) {
        free(slots->items[i]);
    }
    free(slots->items);
    free(slots->slots);
}

/* The key's slot, or else the best one to take near it: an empty or the least recently used one. */
static struct slot *slot_for(const struct slots *slots, uint64_t key)
{
    size_t home = (size_t)((key ^ key >> 29) * UINT64_C(0x9E3779B97F4A7C15) >> 40);
    struct slot *best = &slots->slots[home & (slots->count - 1)];
    for (size_t i = 0; i < NEIGHBOURS; i++) {
        struct slot *slot = &slots->slots[(home + i) & (slots->count - 1)];
        if (slot->key == key && slot->item != NULL) {
            return slot;
        }
        if (best->item != NULL && (slot->item == NULL || slot->last_used < best->last_used)) {
            best = slot;
        }
        if (slot->last_used == 0) {
            break;
        }
    }
    return best;
}

static void release(struct slots *slots, struct slot *slot)
{
    memcpy(slot->item, &slots->removed, sizeof slots->removed);
    slots->removed = slot->item;
    slot->item = slots->latest = NULL;
}

static void grow(struct slots *slots)
{
    struct slots old = *slots;
    slots->count = old.count == 0 ? FIRST_COUNT : 2 * old.count;
    slots->slots = allocate(slots->count, sizeof(struct slot));
    slots->items = allocate(slots->count, sizeof(void *));
    for (size_t i = 0; i < old.count; i++) {
        slots->items[i] = old.items[i];
        struct slot *slot = old.slots[i].item != NULL ? slot_for(slots, old.slots[i].key) : NULL;
        if (slot != NULL && slot->item == NULL) {
            *slot = old.slots[i];
        }
    }
    free(old.slots);
    free(old.items);
}

static struct slot *slot_to_fill(struct slots *slots, uint64_t key)
{
    for (;; grow(slots)) {
        struct slot *slot = slots->count > 0 ? slot_for(slots, key) : NULL;
        bool has_room = slot != NULL && slot->item == NULL &&
                        (slots->removed != NULL || 2 * slots->items_used < slots->count);
        if (has_room || (slot != NULL && ((slot->item != NULL && slot->key == key) ||
                                          slots->count >= slots->limit))) {
            return slot;
        }
    }
}

void *slots_search(const struct slots *slots, uint64_t key)
{
    const struct slot *slot = slots->count > 0 ? slot_for(slots, key) : NULL;
    return slot != NULL && slot->key == key ? slot->item : NULL;
}

void slots_remove(struct slots *slots, uint64_t key)
{
    struct slot *slot = slots->count > 0 ? slot_for(slots, key) : NULL;
    if (slot != NULL && slot->key == key && slot->item != NULL) {
        release(slots, slot);
    }
}

void *slots_next_evicted(struct slots *slots, uint64_t key)
{
    const struct slot *slot = slot_to_fill(slots, key);
    return slot->key != key ? slot->item : NULL;
}

static void *new_item(struct slots *slots)
{
    void *item = slots->removed;
    if (item != NULL) {
        memcpy(&slots->removed, item, sizeof slots->removed);
        return memset(item, 0, slots->item_size);
    }
    return slots->items[slots->items_used++] = allocate(1, slots->item_size);
}

void *slots_place(struct slots *slots, uint64_t key, bool *fresh)
{
    struct slot *slot = slot_to_fill(slots, key);
    if (slot->item != NULL && slot->key != key) {
        if (slots->contents != NULL) {
            message("there are too many %s to remember them all; the least recent are forgotten",
                    slots->contents);
            slots->contents = NULL;
        }
        release(slots, slot);
    }
    if (fresh != NULL) {
        *fresh = slot->item == NULL;
    }
    *slot = (struct slot){key, ++slots->clock, slot->item != NULL ? slot->item : new_item(slots)};
    slots->latest_key = key;
    return slots->latest = slot->item;
}
