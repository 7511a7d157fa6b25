#include "analysis/decoding/timeouts.h"

#include "core/message.h"

#include <stdlib.h>

FIELD(field_unanswered, "tap.unanswered", "Unanswered record");

enum { MAX_WAITING = 8192, MIN_COMPACTED = 64 };

void timeouts_free(struct timeouts *timeouts)
{
    free(timeouts->list);
}

static void compact(struct timeouts *timeouts)
{
    size_t kept = 0;
    for (size_t i = timeouts->first; i < timeouts->past; i++) {
        if (!timeouts->list[i].has_gone) {
            timeouts->list[kept++] = timeouts->list[i];
        }
    }
    timeouts->first = 0;
    timeouts->past = kept;
}

struct waiting *timeouts_add(struct timeouts *timeouts, const struct record *request, int64_t due)
{
    if (timeouts->count == MAX_WAITING) {
        timeouts_remove(timeouts, &timeouts->list[timeouts->first]);
    }
    if (timeouts->count == 0 ||
        (timeouts->past >= MIN_COMPACTED && timeouts->past >= 2 * timeouts->count + 2)) {
        compact(timeouts);
    }
    if (timeouts->past == timeouts->capacity) {
        struct waiting *old = timeouts->list;
        timeouts->capacity = old != NULL ? 2 * timeouts->capacity : 4;
        timeouts->list = allocate(timeouts->capacity, sizeof *old);
        if (old != NULL) {
            memcpy(timeouts->list, old, timeouts->past * sizeof *old);
        }
        free(old);
    }
    timeouts->soonest_due = timeouts->count++ == 0 ? due : time_sooner(timeouts->soonest_due, due);
    struct waiting *waiting = &timeouts->list[timeouts->past++];
    waiting->n = request->n;
    waiting->conversation = request->source.conversation;
    waiting->stored = request->source.stored;
    waiting->is_search = request->expects == EXPECTS_PERHAPS;
    waiting->is_serial = request->role.is_serial;
    waiting->is_busy = request->role.device_is_busy;
    waiting->has_gone = false;
    waiting->asked = request->source.end_time;
    waiting->due = due;
    waiting->protocol = request->protocol;
    if (request->source.flow != NULL) {
        waiting->flow = *request->source.flow;
    }
    if (waiting->line_key != request->source.line_key || waiting->line_key == 0) {
        waiting->line_key = request->source.line_key;
        TEXT_COPY(waiting->line, request->source.line);
    }
    memcpy(waiting->address, request->address_buffer, sizeof waiting->address);
    TEXT_COPY(waiting->known_address, request->known_address != NULL ? request->known_address : "");
    return waiting;
}

struct waiting *timeouts_find(const struct timeouts *timeouts, uint64_t n)
{
    for (size_t low = timeouts->first, high = timeouts->past; low < high;) {
        size_t middle = low + (high - low) / 2;
        struct waiting *waiting = &timeouts->list[middle];
        if (waiting->n == n) {
            return waiting->has_gone ? NULL : waiting;
        }
        *(waiting->n < n ? &low : &high) = waiting->n < n ? middle + 1 : middle;
    }
    return NULL;
}

struct waiting *timeouts_oldest_of(const struct timeouts *timeouts, uint64_t conversation)
{
    for (size_t i = timeouts->first; i < timeouts->past; i++) {
        if (!timeouts->list[i].has_gone && timeouts->list[i].conversation == conversation) {
            return &timeouts->list[i];
        }
    }
    return NULL;
}

struct waiting *timeouts_overdue(struct timeouts *timeouts, int64_t now, uint64_t except_n)
{
    if (timeouts->count == 0 || timeouts->soonest_due == NO_TIME ||
        now < timeouts->soonest_due + LATE_REPLY_WINDOW) {
        return NULL;
    }
    int64_t soonest = NO_TIME;
    for (size_t i = timeouts->first; i < timeouts->past; i++) {
        struct waiting *waiting = &timeouts->list[i];
        if (!waiting->has_gone && waiting->due != NO_TIME) {
            if (now >= waiting->due + LATE_REPLY_WINDOW && waiting->n != except_n) {
                return waiting;
            }
            soonest = time_sooner(soonest, waiting->due);
        }
    }
    timeouts->soonest_due = soonest;
    return NULL;
}

void timeouts_remove(struct timeouts *timeouts, struct waiting *waiting)
{
    if (waiting != NULL) {
        waiting->has_gone = true;
        timeouts->count--;
        while (timeouts->first < timeouts->past && timeouts->list[timeouts->first].has_gone) {
            timeouts->first++;
        }
    }
}

void timeouts_clear(struct timeouts *timeouts)
{
    timeouts->first = timeouts->past = timeouts->count = 0;
}

int64_t timeouts_deadline(const struct timeouts *timeouts)
{
    return timeouts->count > 0 ? time_after(timeouts->soonest_due, LATE_REPLY_WINDOW) : NO_TIME;
}

void make_no_reply_event(const struct waiting *waiting, int64_t time, enum severity severity,
                         const char *words, struct record *event)
{
    event->source =
        (struct chunk){.kind = CHUNK_NO_REPLY,
                       .conversation = waiting->conversation,
                       .line = waiting->line,
                       .time = time,
                       .end_time = time,
                       .count = severity,
                       .flow = is_on_network(waiting->conversation) ? &waiting->flow : NULL};
    record_start(event, NULL, 0);
    event->kind = KIND_EVENT;
    event->protocol = waiting->protocol;
    event->role.is_serial = waiting->is_serial;
    event->known_address = waiting->known_address[0] != '\0' ? waiting->known_address : NULL;
    event->role.decides = waiting->n;
    event->role.outcome = OUTCOME_SILENT;
    text_add(&event->address, waiting->address);
    text_add(&event->summary, "no reply");
    if (waiting->n != 0) {
        text_add(&event->summary, record_numbered(event, " to record ", (int64_t)waiting->n, ""));
        set_integer(record_field(event, &field_unanswered, 0, 0), (int64_t)waiting->n);
    }
    record_add_finding(event, FINDING_NO_REPLY, severity, "%s", words);
}
