#include "analysis/decoding/exchanges.h"

#include "core/message.h"
#include "core/slots.h"

#include <stdlib.h>
#include <string.h>

FIELD(field_unanswered, "tap.unanswered", "Unanswered record");
FIELD(field_echo_of, "tap.echo_of", "Echo of record");

enum { MAX_WAITING = 64, MAX_CONVERSATIONS = 1024, MAX_STATIONS = 4096, STRAY_BYTES = 2 };
enum { TRIES_OF_A_SCAN = 3, TRIES_OF_A_SEARCH = 5 };

#define LATE_REPLY_WINDOW (3 * SECOND) /* after the time-out, for a late reply */

/* What is known of one conversation. */
struct conversation {
    bool has_paired;      /* so the capture has both directions */
    bool in_step;         /* nothing has been lost since the last request */
    bool is_open, echoed; /* of the last request */
    bool answered;
    bool echo_reported;
    size_t silent_addresses;
    uint64_t n, hash, station, last_missed;
    int64_t end_time, limit;
    const char *protocol;
    size_t length;
    uint8_t bytes[COMPARED_LENGTH], reply_lead;
    char line[LINE_NAME_SIZE]; /* these two only on a serial bus, for echoes */
    char address[ADDRESS_SIZE];
};

struct station {
    bool has_answered;
    unsigned misses;
    int64_t busy_until;
};

struct waiting {
    uint64_t n, conversation, station;
    bool is_serial, stored, is_search;
    int64_t asked, due;
    const char *protocol;
    struct flow flow;
    char line[LINE_NAME_SIZE];
    char address[ADDRESS_SIZE];
};

struct exchanges {
    int64_t timeout;
    struct slots conversations, stations;
    size_t count;
    struct waiting waiting[MAX_WAITING]; /* oldest first */
    struct waiting given_up;             /* the event points into it */
};

struct exchanges *exchanges_new(int64_t timeout)
{
    struct exchanges *exchanges = allocate(1, sizeof *exchanges);
    exchanges->timeout = timeout;
    slots_init(&exchanges->conversations, MAX_CONVERSATIONS, sizeof(struct conversation));
    slots_init(&exchanges->stations, MAX_STATIONS, sizeof(struct station));
    return exchanges;
}

void exchanges_free(struct exchanges *exchanges)
{
    slots_free(&exchanges->conversations);
    slots_free(&exchanges->stations);
    free(exchanges);
}

static void remove_waiting(struct exchanges *exchanges, size_t index)
{
    memmove(&exchanges->waiting[index], &exchanges->waiting[index + 1],
            (--exchanges->count - index) * sizeof(struct waiting));
}

/* Request n, or with 0 all of the conversation. */
static void stop_waiting(struct exchanges *exchanges, uint64_t key, uint64_t n)
{
    for (size_t i = exchanges->count; i > 0; i--) {
        if (exchanges->waiting[i - 1].conversation == key &&
            (n == 0 || exchanges->waiting[i - 1].n == n)) {
            remove_waiting(exchanges, i - 1);
        }
    }
}

static bool repeats_request(const struct conversation *conversation, const struct chunk *frame)
{
    return frame->length == conversation->length &&
           memcmp(frame->bytes, conversation->bytes, min_size(frame->length, COMPARED_LENGTH)) ==
               0 &&
           (frame->length <= COMPARED_LENGTH ||
            hash_bytes(HASH_START, frame->bytes, frame->length) == conversation->hash);
}

bool exchanges_take_echo(struct exchanges *exchanges, const struct bus *bus, struct record *record)
{
    const struct chunk *frame = &record->source;
    struct conversation *conversation =
        bus != NULL && frame->kind == CHUNK_FRAME && bus_is_serial(bus)
            ? slots_find(&exchanges->conversations, frame->conversation)
            : NULL;
    if (conversation == NULL || !conversation->is_open || conversation->echoed ||
        !repeats_request(conversation, frame)) {
        return false;
    }
    /* Some replies are a copy of their request. On PROFIBUS, which has no turn(), a retry comes as
     * quickly as an echo. */
    bool elsewhere = strcmp(frame->line, conversation->line) != 0;
    bool at_once = frame->time != NO_TIME && conversation->end_time != NO_TIME &&
                   frame->time - conversation->end_time < MIN_RETRY_DELAY;
    bool is_echo = bus->protocol->turn != NULL
                       ? bus->protocol->turn(frame) == TURN_REQUEST && (elsewhere || at_once)
                       : elsewhere;
    if (!is_echo) {
        return false;
    }
    record->kind = KIND_CONTROL;
    record->protocol = conversation->protocol;
    text_add(&record->address, conversation->address);
    text_add(&record->summary,
             record_numbered(record, "echo of record ", (int64_t)conversation->n, ""));
    set_integer(record_field(record, &field_echo_of, 0, 0), (int64_t)conversation->n)->use =
        USE_COUNTER;
    record_add_finding(record, FINDING_ECHO,
                       conversation->echo_reported ? SEVERITY_INFO : SEVERITY_WARNING,
                       "the host hears its own request");
    conversation->echoed = conversation->echo_reported = true;
    return true;
}

/* An address scan also gets silence, so an address that has never answered is no alarm at first. */
static enum severity judge_silence(struct exchanges *exchanges, const struct waiting *waiting)
{
    struct station *station = slots_get(&exchanges->stations, waiting->station, NULL);
    struct conversation *conversation =
        slots_get(&exchanges->conversations, waiting->conversation, NULL);
    conversation->last_missed = waiting->station;
    if (waiting->asked != NO_TIME && waiting->asked < station->busy_until) {
        return SEVERITY_INFO;
    }
    if (station->has_answered) {
        return SEVERITY_WARNING;
    }
    conversation->silent_addresses += station->misses++ == 0;
    if (waiting->is_search) {
        return station->misses > TRIES_OF_A_SEARCH && conversation->silent_addresses == 1
                   ? SEVERITY_WARNING
                   : SEVERITY_NONE;
    }
    /* Without times, the input may be a list of requests that someone typed. */
    return waiting->asked == NO_TIME           ? SEVERITY_NONE
           : station->misses > TRIES_OF_A_SCAN ? SEVERITY_WARNING
                                               : SEVERITY_INFO;
}

static void make_event(struct exchanges *exchanges, int64_t time, enum severity severity,
                       struct record *event)
{
    const struct waiting *waiting = &exchanges->given_up;
    const struct station *station = slots_find(&exchanges->stations, waiting->station);
    struct chunk source = {.kind = CHUNK_NO_REPLY,
                           .conversation = waiting->conversation,
                           .line = waiting->line,
                           .time = time,
                           .end_time = time,
                           .count = severity,
                           .flow = waiting->conversation != 0 ? &waiting->flow : NULL};
    record_start(event, &source, NULL, 0);
    event->kind = KIND_EVENT;
    event->protocol = waiting->protocol;
    text_add(&event->address, waiting->address);
    text_add(&event->summary, "no reply");
    if (waiting->n != 0) {
        text_add(&event->summary, record_numbered(event, " to record ", (int64_t)waiting->n, ""));
        set_integer(record_field(event, &field_unanswered, 0, 0), (int64_t)waiting->n);
    }
    bool known = station == NULL || station->has_answered;
    record_add_finding(event, FINDING_NO_REPLY, severity, "%s",
                       !known                      ? "this address has never answered"
                       : severity == SEVERITY_INFO ? "the device may still be busy"
                                                   : "the request went unanswered");
}

static bool is_given_up(const struct waiting *waiting, const struct record *next, int64_t now)
{
    if (next != NULL && next->request == waiting->n) {
        return false;
    }
    bool moved_on = next != NULL && waiting->is_serial && !next->suspect &&
                    (next->kind == KIND_REQUEST || next->kind == KIND_CONTROL) &&
                    next->source.conversation == waiting->conversation;
    return moved_on ||
           (now != NO_TIME && waiting->due != NO_TIME && now >= waiting->due + LATE_REPLY_WINDOW);
}

bool exchanges_give_up(struct exchanges *exchanges, const struct record *next, int64_t now,
                       struct record *event)
{
    for (size_t i = 0; i < exchanges->count;) {
        if (!is_given_up(&exchanges->waiting[i], next, now)) {
            i++;
            continue;
        }
        const struct waiting *waiting = &exchanges->given_up;
        exchanges->given_up = exchanges->waiting[i];
        remove_waiting(exchanges, i);
        /* A stored capture has its own events, and a filter may have left replies out of it. */
        enum severity severity = judge_silence(exchanges, waiting);
        if (severity != SEVERITY_NONE && !waiting->stored) {
            make_event(exchanges, now != NO_TIME && now < waiting->due ? now : waiting->due,
                       severity, event);
            return true;
        }
    }
    return false;
}

void exchanges_recall(struct exchanges *exchanges, const struct chunk *stored, struct record *event)
{
    struct waiting *waiting = &exchanges->given_up;
    *waiting = (struct waiting){.conversation = stored->conversation};
    waiting->flow = stored->flow != NULL ? *stored->flow : waiting->flow;
    TEXT_COPY(waiting->line, stored->line);
    for (size_t i = 0; i < exchanges->count && waiting->n == 0; i++) {
        if (exchanges->waiting[i].conversation == waiting->conversation) {
            *waiting = exchanges->waiting[i];
            remove_waiting(exchanges, i);
            judge_silence(exchanges, waiting);
        }
    }
    make_event(exchanges, stored->time,
               stored->count == SEVERITY_INFO ? SEVERITY_INFO : SEVERITY_WARNING, event);
}

int64_t exchanges_deadline(const struct exchanges *exchanges)
{
    int64_t soonest = NO_TIME;
    for (size_t i = 0; i < exchanges->count; i++) {
        soonest = time_sooner(soonest, time_after(exchanges->waiting[i].due, LATE_REPLY_WINDOW));
    }
    return soonest;
}

static uint64_t station_of(const struct record *record)
{
    return hash_bytes(HASH_START + record->source.conversation, record->address.data,
                      record->address.length);
}

/* A frame that came in one read has one time stamp, which hides the time that it took to send. */
static int64_t hidden_time(const struct exchanges *exchanges, const struct bus *bus,
                           const struct chunk *frame)
{
    enum { BITS_A_CHARACTER = 11 };
    bool is_hidden = exchanges->timeout == 0 && bus_is_serial(bus) &&
                     frame->time == frame->end_time && frame->time != NO_TIME;
    return is_hidden
               ? (int64_t)frame->length * BITS_A_CHARACTER * SECOND / bus->protocol->settings.baud
               : 0;
}

static void start_waiting(struct exchanges *exchanges, const struct conversation *conversation,
                          bool serial, const struct record *record)
{
    if (exchanges->count == MAX_WAITING) {
        remove_waiting(exchanges, 0);
    }
    struct waiting *waiting = &exchanges->waiting[exchanges->count++];
    waiting->n = record->n;
    waiting->conversation = record->source.conversation;
    waiting->station = conversation->station;
    waiting->is_serial = serial;
    waiting->stored = record->source.stored;
    waiting->is_search = record->expects == EXPECTS_PERHAPS;
    waiting->asked = conversation->end_time;
    waiting->due = time_after(conversation->end_time, conversation->limit);
    waiting->protocol = record->protocol;
    if (record->source.flow != NULL) {
        waiting->flow = *record->source.flow;
    }
    TEXT_COPY(waiting->line, record->source.line);
    memcpy(waiting->address, record->address.data, record->address.length + 1);
}

static void note_request(struct exchanges *exchanges, const struct bus *bus,
                         struct conversation *conversation, struct record *record)
{
    const struct chunk *frame = &record->source;
    conversation->station = station_of(record);
    struct station *station = slots_get(&exchanges->stations, conversation->station, NULL);
    bool is_busy = frame->time != NO_TIME && frame->time < station->busy_until;
    bool was_unanswered =
        bus_is_serial(bus) && !conversation->answered && record->expects != EXPECTS_NOTHING;
    if (was_unanswered && station->has_answered && !is_busy &&
        repeats_request(conversation, frame) && !record_has_finding(record, FINDING_RETRY)) {
        record_add_finding(record, FINDING_RETRY, SEVERITY_WARNING,
                           "the host sends the request again");
    }
    if (record->pause > 0) {
        station->busy_until = time_after(frame->end_time, record->pause);
    }
    conversation->is_open = conversation->in_step = true;
    conversation->echoed = conversation->answered = false;
    conversation->n = record->n;
    conversation->end_time = frame->end_time;
    conversation->limit = exchanges->timeout > 0 ? exchanges->timeout
                                                 : bus->protocol->timeout + record->pause +
                                                       hidden_time(exchanges, bus, frame);
    conversation->protocol = record->protocol;
    conversation->length = frame->length;
    conversation->hash =
        frame->length > COMPARED_LENGTH ? hash_bytes(HASH_START, frame->bytes, frame->length) : 0;
    memcpy(conversation->bytes, frame->bytes, min_size(frame->length, COMPARED_LENGTH));
    if (bus_is_serial(bus)) {
        TEXT_COPY(conversation->line, frame->line);
        memcpy(conversation->address, record->address.data, record->address.length + 1);
    }
    if (record->expects != EXPECTS_NOTHING) {
        start_waiting(exchanges, conversation, bus_is_serial(bus), record);
    }
}

static void note_stray_reply(const struct bus *bus, struct conversation *conversation,
                             struct record *record)
{
    struct chunk request = {.kind = CHUNK_FRAME,
                            .bytes = conversation->bytes,
                            .length = min_size(conversation->length, COMPARED_LENGTH)};
    uint64_t station = station_of(record);
    bool same_device = record->address.length > 0
                           ? station == conversation->station
                           : record->source.bytes[0] == conversation->reply_lead;
    bool fits = same_device && (bus->protocol->answers == NULL || bus->parity > PARITY_NONE ||
                                bus->protocol->answers(&request, &record->source));
    if (conversation->answered && fits && bus_is_serial(bus)) {
        record_add_finding(record, FINDING_DUPLICATE_REPLY, SEVERITY_ERROR,
                           "record %llu has been answered already",
                           (unsigned long long)conversation->n);
    } else if (station == conversation->last_missed) {
        record_add_finding(record, FINDING_LATE_REPLY, SEVERITY_WARNING,
                           "the reply comes after the host has moved on");
    } else {
        record_add_finding(record, FINDING_UNEXPECTED_REPLY, SEVERITY_WARNING,
                           "this answers no open request");
    }
    conversation->last_missed = 0;
}

static void note_reply(struct exchanges *exchanges, const struct bus *bus,
                       struct conversation *conversation, struct record *record)
{
    if (record->request == 0) {
        if (conversation->has_paired && conversation->in_step && !bus->turns.skewed) {
            note_stray_reply(bus, conversation, record);
        }
        return;
    }
    stop_waiting(exchanges, record->source.conversation, record->request);
    struct station *station =
        slots_get(&exchanges->stations,
                  bus_is_serial(bus) ? conversation->station : station_of(record), NULL);
    station->has_answered = conversation->has_paired = conversation->answered = true;
    conversation->reply_lead = record->source.bytes[0];
    conversation->is_open = false;
    if (record->latency != NO_TIME && conversation->limit > 0 &&
        record->latency > conversation->limit + hidden_time(exchanges, bus, &record->source)) {
        record_add_finding(
            record, FINDING_LATE_REPLY, SEVERITY_WARNING, "the reply is late; the limit is %g ms",
            (double)(exchanges->timeout > 0 ? exchanges->timeout : bus->protocol->timeout) /
                MILLISECOND);
    }
}

void exchanges_note(struct exchanges *exchanges, const struct bus *bus, struct record *record)
{
    uint64_t key = record->source.conversation;
    if (record->kind == KIND_PUBLISH ||
        (record->kind == KIND_NOISE && record->source.length <= STRAY_BYTES)) {
        return;
    }
    struct conversation *conversation = slots_get(&exchanges->conversations, key, NULL);
    if (bus == NULL || record->suspect || record->kind >= KIND_NOISE) {
        /* What was lost may have been the reply, or the next request. */
        stop_waiting(exchanges, key, 0);
        exchanges->count = record->source.kind == CHUNK_PACKETS_DROPPED ? 0 : exchanges->count;
        conversation->in_step = conversation->is_open = false;
        conversation->length = record->kind == KIND_REPLY ? conversation->length : 0;
    } else if (record->kind == KIND_REQUEST) {
        note_request(exchanges, bus, conversation, record);
    } else if (record->kind == KIND_REPLY) {
        note_reply(exchanges, bus, conversation, record);
    }
}
