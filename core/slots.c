#include "core/slots.h"

#include "core/message.h"

#include <stdlib.h>
#include <string.h>

enum { NEIGHBOURS = 8 };

void slots_init(struct slots *slots, size_t count, size_t item_size)
{
    *slots = (struct slots){.count = count, .item_size = item_size};
}

/* Every protocol is started, and most never get an item. */
static void make_room(struct slots *slots)
{
    slots->keys = allocate(slots->count, sizeof(uint64_t));
    slots->last_used = allocate(slots->count, sizeof(uint64_t));
    slots->places = allocate(slots->count, sizeof(uint32_t));
    slots->items = allocate(slots->count, slots->item_size);
}

void slots_free(struct slots *slots)
{
    free(slots->keys);
    free(slots->last_used);
    free(slots->places);
    free(slots->items);
}

/* The key's slot, or else the first free or the least recently used one near it. */
static size_t slot_for(const struct slots *slots, uint64_t key)
{
    size_t mask = slots->count - 1;
    size_t home = (size_t)((key ^ key >> 29) * UINT64_C(0x9E3779B97F4A7C15) >> 40) & mask;
    size_t least_recent = home;
    for (size_t i = 0; i < NEIGHBOURS; i++) {
        size_t slot = (home + i) & mask;
        if (slots->last_used[slot] == 0 || slots->keys[slot] == key) {
            return slot;
        }
        least_recent =
            slots->last_used[slot] < slots->last_used[least_recent] ? slot : least_recent;
    }
    return least_recent;
}

void *slots_search(const struct slots *slots, uint64_t key)
{
    if (slots->items == NULL) {
        return NULL;
    }
    size_t slot = slot_for(slots, key);
    bool found = slots->last_used[slot] != 0 && slots->keys[slot] == key;
    return found ? slots_item(slots, slots->places[slot]) : NULL;
}

void *slots_next_evicted(const struct slots *slots, uint64_t key)
{
    if (slots->items == NULL) {
        return NULL;
    }
    size_t slot = slot_for(slots, key);
    bool taken = slots->last_used[slot] != 0 && slots->keys[slot] != key;
    return taken ? slots_item(slots, slots->places[slot]) : NULL;
}

void *slots_place(struct slots *slots, uint64_t key, bool *fresh)
{
    if (slots->items == NULL) {
        make_room(slots);
    }
    size_t slot = slot_for(slots, key);
    bool unused = slots->last_used[slot] == 0;
    bool other = !unused && slots->keys[slot] != key;
    if (unused) {
        slots->places[slot] = (uint32_t)slots->items_used++;
    }
    void *item = slots_item(slots, slots->places[slot]);
    if (other) {
        memset(item, 0, slots->item_size);
    }
    if (fresh != NULL) {
        *fresh = unused || other;
    }
    slots->keys[slot] = key;
    slots->last_used[slot] = ++slots->clock;
    slots->latest_key = key;
    return slots->latest = item;
}
