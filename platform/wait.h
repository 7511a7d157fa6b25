/* Waiting for ports, connections and other threads at once. */
#ifndef PLATFORM_WAIT_H
#define PLATFORM_WAIT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A descriptor, or on Windows an event. NO_WAITABLE never becomes ready. */
typedef intptr_t waitable;

enum { NO_WAITABLE = -1, MAX_WATCHED = 8, FOR_EVER = -1 };

struct watch {
    waitable what;
    bool is_ready;
    bool has_failed; /* where the system says so before the read */
};

/* A signal may end the wait early. */
void wait_for_any(struct watch *watched, size_t count, int wait_ms);

/* It becomes ready when it is set, and stays so. NO_WAITABLE on failure, with errno set. */
waitable event_new(void);
void event_set(waitable event);
void event_free(waitable event);

#endif
