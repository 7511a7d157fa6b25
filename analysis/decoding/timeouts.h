/* The requests that still wait for their reply, and the no-reply event of one that is given up. */
#ifndef ANALYSIS_DECODING_TIMEOUTS_H
#define ANALYSIS_DECODING_TIMEOUTS_H

#include "core/record.h"

/* After the time limit, a late reply is waited for so long. */
#define LATE_REPLY_WINDOW (3 * SECOND)

struct waiting {
    uint64_t n, conversation, station;
    bool stored, is_serial, is_search, is_busy, has_gone;
    int64_t asked, due;
    const char *protocol;
    struct flow flow;
    uint64_t line_key;
    char line[LINE_NAME_SIZE];
    char address[ADDRESS_SIZE], known_address[ADDRESS_SIZE];
};

/* Oldest first. Those that have gone stay until they are half of the list. It starts as zeros. */
struct timeouts {
    struct waiting *list;
    size_t first, past, count, capacity;
    int64_t soonest_due; /* none is due before this; NO_TIME if none has a time */
};

void timeouts_free(struct timeouts *timeouts);

/* When the list is full, the oldest request is forgotten. */
struct waiting *timeouts_add(struct timeouts *timeouts, const struct record *request, int64_t due);

/* Each gives NULL if there is none. */
struct waiting *timeouts_find(const struct timeouts *timeouts, uint64_t n);
struct waiting *timeouts_oldest_of(const struct timeouts *timeouts, uint64_t conversation);
struct waiting *timeouts_overdue(struct timeouts *timeouts, int64_t now, uint64_t except_n);

/* It stays readable until the next request is added. NULL is ignored. */
void timeouts_remove(struct timeouts *timeouts, struct waiting *waiting);
void timeouts_clear(struct timeouts *timeouts);

/* When the next request would be given up, or NO_TIME. */
int64_t timeouts_deadline(const struct timeouts *timeouts);

/* The event points into `waiting`, and has no number yet. */
void make_no_reply_event(const struct waiting *waiting, int64_t time, enum severity severity,
                         const char *words, struct record *event);

#endif
