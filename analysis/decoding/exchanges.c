#include "analysis/decoding/exchanges.h"

#include "analysis/decoding/alignment.h"
#include "analysis/decoding/timeouts.h"
#include "core/message.h"
#include "core/slots.h"

#include <stdlib.h>
#include <string.h>

FIELD(field_echo_of, "tap.echo_of", "Echo of record");
FIELD(field_late_for, "tap.late_reply_to", "Late reply to record");

enum { CONVERSATION_SLOTS = 8192, STATION_SLOTS = 65536 };
enum { TRIES_OF_A_SCAN = 3, TRIES_OF_A_SEARCH = 5 };
enum { REMEMBERED_MISSES = 4 }; /* a reply is taken as late for so many requests after its own */

/* The last request of a conversation. */
struct last_request {
    uint64_t n, hash, station;
    int64_t end_time, limit;
    const char *protocol;
    size_t length;
    uint8_t bytes[COMPARED_LENGTH], reply_lead;
    bool expects_reply, is_damaged, is_search;
    bool is_open;  /* no good reply yet */
    bool is_ended; /* by a token or an EOT, so what follows is no reply */
    bool echoed, answered, has_bad_reply;
    uint64_t line_key; /* these two only on a serial bus */
    char address[ADDRESS_SIZE];
};

struct miss {
    uint64_t n, station; /* n is 0 once the reply has come */
    bool is_search;
    char address[ADDRESS_SIZE];
};

struct conversation {
    bool has_paired;    /* so the capture has both directions */
    bool in_step;       /* nothing has been lost since the last request */
    bool has_two_lines; /* replies come on another line than their requests */
    bool has_tokens, echo_reported, echoes_each_request;
    size_t silent_addresses;
    unsigned lost_ports;
    int64_t reply_end_time; /* of the last reply */
    uint64_t request_count;
    struct miss misses[REMEMBERED_MISSES]; /* of the last requests, by their count */
    struct last_request request;
};

struct station {
    bool has_answered;
    unsigned misses;
    int64_t busy_until;
};

struct exchanges {
    int64_t timeout;
    struct slots conversations, stations;
    struct timeouts timeouts;
    bool has_forgotten;      /* a request on a network, so a missing one proves nothing */
    struct waiting given_up; /* the event points into it */
};

struct exchanges *exchanges_new(int64_t timeout)
{
    struct exchanges *exchanges = allocate(1, sizeof *exchanges);
    exchanges->timeout = timeout;
    slots_init(&exchanges->conversations, CONVERSATION_SLOTS, sizeof(struct conversation));
    slots_init(&exchanges->stations, STATION_SLOTS, sizeof(struct station));
    return exchanges;
}

void exchanges_free(struct exchanges *exchanges)
{
    slots_free(&exchanges->conversations);
    slots_free(&exchanges->stations);
    timeouts_free(&exchanges->timeouts);
    free(exchanges);
}

static bool repeats_request(const struct last_request *request, const struct chunk *frame)
{
    return frame->length == request->length &&
           memcmp(frame->bytes, request->bytes, min_size(frame->length, COMPARED_LENGTH)) == 0 &&
           (frame->length <= COMPARED_LENGTH ||
            hash_bytes(HASH_START, frame->bytes, frame->length) == request->hash);
}

/* A converter that switches late or early loses the first or last byte of the echo. */
static bool is_most_of_request(const struct last_request *request, const struct chunk *piece)
{
    size_t missing = request->length - piece->length;
    return piece->kind != CHUNK_FRAME && piece->length > MAX_STRAY_LENGTH &&
           missing <= MAX_STRAY_LENGTH && request->length <= COMPARED_LENGTH &&
           (memcmp(piece->bytes, request->bytes, piece->length) == 0 ||
            memcmp(piece->bytes, request->bytes + missing, piece->length) == 0);
}

static bool is_echo(const struct conversation *conversation, const struct bus *bus,
                    const struct chunk *piece)
{
    const struct last_request *request = &conversation->request;
    if (!request->is_open || request->echoed || request->is_damaged ||
        !((piece->kind == CHUNK_FRAME && repeats_request(request, piece)) ||
          is_most_of_request(request, piece))) {
        return false;
    }
    bool elsewhere = piece->line_key != request->line_key;
    bool at_once =
        piece->time != NO_TIME && request->end_time != NO_TIME &&
        piece->end_time - request->end_time <
            MIN_RETRY_DELAY + time_to_send(piece->length, bus->protocol) &&
        (piece->time == piece->end_time || piece->time - request->end_time < MIN_RETRY_DELAY);
    if (bus->protocol->turn == NULL || bus->protocol->retries_at_once) {
        return elsewhere;
    }
    /* Some replies are a copy of their request. The first copy is an echo if other requests have
     * one. */
    struct chunk asked = {.kind = CHUNK_FRAME,
                          .bytes = request->bytes,
                          .length = min_size(request->length, COMPARED_LENGTH)};
    return (elsewhere || at_once) && (bus->protocol->turn(&asked) == TURN_REQUEST ||
                                      !request->expects_reply || conversation->echoes_each_request);
}

bool exchanges_take_echo(struct exchanges *exchanges, const struct bus *bus, struct record *record)
{
    struct conversation *conversation =
        bus != NULL && bus_is_serial(bus)
            ? slots_find(&exchanges->conversations, record->source.conversation)
            : NULL;
    if (conversation == NULL || !is_echo(conversation, bus, &record->source)) {
        return false;
    }
    struct last_request *request = &conversation->request;
    record->kind = KIND_CONTROL;
    record->protocol = request->protocol;
    text_add(&record->address, request->address);
    text_add(&record->summary, record_numbered(record, "echo of record ", (int64_t)request->n, ""));
    if (record->source.length < request->length) {
        text_add(
            &record->summary,
            record_numbered(record, ", only ", (int64_t)record->source.length, " of its bytes"));
    }
    set_integer(record_field(record, &field_echo_of, 0, 0), (int64_t)request->n)->use = USE_COUNTER;
    record_add_finding(record, FINDING_ECHO,
                       conversation->echo_reported ? SEVERITY_INFO : SEVERITY_WARNING,
                       "the host hears its own request");
    request->echoed = conversation->echo_reported = true;
    return true;
}

/* An address scan also gets silence, so an address that has never answered is no alarm at first. */
static enum severity judge_silence(struct exchanges *exchanges, const struct waiting *waiting)
{
    struct station *station = slots_get(&exchanges->stations, waiting->station, NULL);
    struct conversation *conversation =
        slots_get(&exchanges->conversations, waiting->conversation, NULL);
    if (exchanges->has_forgotten && is_on_network(waiting->conversation)) {
        return SEVERITY_NONE;
    }
    if (waiting->is_busy) {
        return SEVERITY_INFO;
    }
    if (station->has_answered) {
        return SEVERITY_WARNING;
    }
    conversation->silent_addresses += station->misses++ == 0;
    if (waiting->is_search) {
        return station->misses > TRIES_OF_A_SEARCH && conversation->silent_addresses == 1 &&
                       !conversation->has_tokens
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
    const struct conversation *conversation =
        slots_find(&exchanges->conversations, waiting->conversation);
    /* Only the first release stored such an event. */
    if (conversation != NULL && conversation->lost_ports > 0) {
        make_no_reply_event(waiting, time, SEVERITY_INFO,
                            "the tap has lost a port, so it cannot tell", event);
        event->role.outcome = OUTCOME_UNHEARD;
        return;
    }
    make_no_reply_event(waiting, time, severity,
                        station != NULL && !station->has_answered
                            ? "this address has never answered"
                        : severity == SEVERITY_INFO ? "the device may still be busy"
                                                    : "the request went unanswered",
                        event);
}

/* Damage can give a reply the look of a request. It then still differs from a retry. */
static bool may_be_damaged_reply(const struct conversation *conversation,
                                 const struct record *record)
{
    const struct last_request *request = &conversation->request;
    if (conversation->has_two_lines) {
        return record->suspect && record->source.line_key != request->line_key;
    }
    return record->suspect && !request->is_damaged && !request->has_bad_reply &&
           record->source.kind == CHUNK_FRAME &&
           record->source.length > request->length + MAX_STRAY_LENGTH &&
           strcmp(record->address.data, request->address) == 0;
}

/* On a serial bus, the request that `next` ends the wait for. */
static struct waiting *left_behind(struct exchanges *exchanges, const struct record *next)
{
    if (next == NULL || !next->role.is_serial ||
        !(next->kind == KIND_REQUEST || (next->kind == KIND_CONTROL && !next->suspect))) {
        return NULL;
    }
    const struct conversation *conversation =
        slots_find(&exchanges->conversations, next->source.conversation);
    return conversation != NULL && !may_be_damaged_reply(conversation, next)
               ? timeouts_find(&exchanges->timeouts, conversation->request.n)
               : NULL;
}

bool exchanges_give_up(struct exchanges *exchanges, const struct record *next, int64_t now,
                       struct record *event)
{
    while (exchanges->timeouts.count > 0) {
        struct waiting *found =
            timeouts_overdue(&exchanges->timeouts, now, next != NULL ? next->request : 0);
        found = found != NULL ? found : left_behind(exchanges, next);
        if (found == NULL) {
            break;
        }
        const struct waiting *waiting = &exchanges->given_up;
        exchanges->given_up = *found;
        timeouts_remove(&exchanges->timeouts, found);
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
    struct waiting *found = timeouts_oldest_of(&exchanges->timeouts, stored->conversation);
    struct waiting *waiting = &exchanges->given_up;
    if (found != NULL) {
        *waiting = *found;
        timeouts_remove(&exchanges->timeouts, found);
        judge_silence(exchanges, waiting);
    } else {
        *waiting = (struct waiting){.conversation = stored->conversation};
        waiting->flow = stored->flow != NULL ? *stored->flow : waiting->flow;
        TEXT_COPY(waiting->line, stored->line);
    }
    make_event(exchanges, stored->time,
               stored->count == SEVERITY_INFO ? SEVERITY_INFO : SEVERITY_WARNING, event);
}

int64_t exchanges_deadline(const struct exchanges *exchanges)
{
    return timeouts_deadline(&exchanges->timeouts);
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
    /* A modem's carrier comes on up to a character before its first start bit. */
    if (frame->measurement != NULL && frame->measurement->modulation == MODULATION_FSK) {
        return exchanges->timeout == 0 ? time_to_send(1, bus->protocol) / 2 : 0;
    }
    bool is_hidden =
        exchanges->timeout == 0 && frame->time == frame->end_time && frame->time != NO_TIME;
    return is_hidden ? time_to_send(frame->length, bus->protocol) : 0;
}

static int64_t timeout_for(const struct exchanges *exchanges, const struct bus *bus,
                           const struct chunk *frame)
{
    const struct protocol *protocol = bus->protocol;
    return exchanges->timeout > 0                                      ? exchanges->timeout
           : frame->measurement != NULL && protocol->exact_timeout > 0 ? protocol->exact_timeout
                                                                       : protocol->timeout;
}

static void decide(struct record *record, uint64_t n, enum outcome outcome)
{
    record->role.decides = n;
    record->role.outcome = outcome;
}

static void remember_request(struct exchanges *exchanges, const struct bus *bus,
                             struct conversation *conversation, const struct record *record)
{
    const struct chunk *frame = &record->source;
    struct last_request *request = &conversation->request;
    bool was_missed = request->is_open && request->expects_reply && !request->is_damaged &&
                      !request->has_bad_reply;
    struct miss *miss = &conversation->misses[conversation->request_count++ % REMEMBERED_MISSES];
    miss->n = was_missed ? request->n : 0;
    if (was_missed) {
        miss->station = request->station;
        miss->is_search = request->is_search;
        TEXT_COPY(miss->address, request->address);
    }
    conversation->echoes_each_request = request->echoed;
    conversation->in_step = !record->suspect;
    request->is_open = true;
    request->is_ended = request->echoed = request->answered = request->has_bad_reply = false;
    request->is_damaged = record->suspect;
    request->expects_reply = record->expects != EXPECTS_NOTHING;
    request->is_search = record->expects == EXPECTS_PERHAPS;
    request->n = record->n;
    request->end_time = frame->end_time;
    request->limit = timeout_for(exchanges, bus, frame) + hidden_time(exchanges, bus, frame) +
                     (exchanges->timeout == 0 ? record->pause : 0);
    request->protocol = record->protocol;
    request->length = frame->length;
    if (bus_is_serial(bus)) {
        request->hash = frame->length > COMPARED_LENGTH
                            ? hash_bytes(HASH_START, frame->bytes, frame->length)
                            : 0;
        memcpy(request->bytes, frame->bytes, min_size(frame->length, COMPARED_LENGTH));
        if (!record->suspect) {
            request->line_key = frame->line_key;
        }
        memcpy(request->address, record->address_buffer, sizeof request->address);
    }
}

static void note_request(struct exchanges *exchanges, const struct bus *bus,
                         struct conversation *conversation, struct record *record)
{
    const struct chunk *frame = &record->source;
    struct last_request *request = &conversation->request;
    record->role.allows_other_masters = bus->protocol->allows_other_masters || !bus_is_serial(bus);
    record->role.retries_at_once = bus->protocol->retries_at_once;
    if (record->suspect) {
        remember_request(exchanges, bus, conversation, record);
        return;
    }
    uint64_t key = station_of(record);
    struct station *station = slots_get(&exchanges->stations, key, NULL);
    bool was_busy = request->end_time != NO_TIME && request->end_time < station->busy_until;
    bool was_unanswered =
        bus_is_serial(bus) && !request->answered && record->expects != EXPECTS_NOTHING;
    if (was_unanswered && station->has_answered && !was_busy && conversation->lost_ports == 0 &&
        repeats_request(request, frame) && !record_has_finding(record, FINDING_RETRY)) {
        record_add_finding(record, FINDING_RETRY, SEVERITY_WARNING,
                           "the host sends the request again");
    }
    if (record->pause > 0) {
        station->busy_until = time_after(frame->end_time, record->pause);
    }
    record->role.device_is_busy =
        frame->end_time != NO_TIME && frame->end_time < station->busy_until;
    record->role.silence_makes_event =
        station->has_answered || record->role.device_is_busy ||
        (record->expects == EXPECTS_REPLY && frame->end_time != NO_TIME);
    record->role.overlaps_reply = conversation->has_two_lines && request->answered &&
                                  frame->time != NO_TIME &&
                                  frame->time < conversation->reply_end_time;
    remember_request(exchanges, bus, conversation, record);
    request->station = key;
    record->role.silence_makes_event |= exchanges->has_forgotten;
    if (request->expects_reply && (conversation->lost_ports == 0 || frame->stored)) {
        timeouts_add(&exchanges->timeouts, record, time_after(request->end_time, request->limit))
            ->station = key;
    }
}

/* The newest request without a reply that this reply could belong to, or NULL. */
static struct miss *find_miss(struct conversation *conversation, const struct bus *bus,
                              const struct record *record)
{
    bool has_address = record->address.length > 0 && !bus->protocol->replies_name_no_address;
    for (uint64_t i = 1; i <= REMEMBERED_MISSES; i++) {
        struct miss *miss =
            &conversation->misses[(conversation->request_count - i) % REMEMBERED_MISSES];
        if (miss->n != 0 && (has_address ? miss->station == station_of(record)
                                         : !miss->is_search && conversation->in_step &&
                                               !conversation->request.is_ended)) {
            return miss;
        }
    }
    return NULL;
}

static bool is_second_reply(const struct last_request *request, const struct bus *bus,
                            const struct record *record)
{
    struct chunk asked = {.kind = CHUNK_FRAME,
                          .bytes = request->bytes,
                          .length = min_size(request->length, COMPARED_LENGTH)};
    bool same_device = record->address.length > 0 ? station_of(record) == request->station
                                                  : record->source.bytes[0] == request->reply_lead;
    return request->answered && same_device &&
           (bus->protocol->answers == NULL || bus->parity > PARITY_NONE ||
            bus->protocol->answers(&asked, &record->source));
}

static bool has_answered(const struct exchanges *exchanges, const struct last_request *request)
{
    const struct station *station = slots_find(&exchanges->stations, request->station);
    return station != NULL && (station->has_answered || station->misses == 0);
}

static void note_unpaired_reply(struct exchanges *exchanges, const struct bus *bus,
                                struct conversation *conversation, struct record *record)
{
    struct last_request *request = &conversation->request;
    struct miss *miss = bus_is_serial(bus) && !is_far_out_of_step(bus)
                            ? find_miss(conversation, bus, record)
                            : NULL;
    if (miss != NULL) {
        decide(record, miss->n, OUTCOME_LATE);
        text_add(&record->address, record->address.length == 0 ? miss->address : "");
        set_integer(record_field(record, &field_late_for, 0, 0), (int64_t)miss->n);
        record_add_finding(record, FINDING_LATE_REPLY, SEVERITY_WARNING,
                           "the reply comes after the host has moved on");
        ((struct station *)slots_get(&exchanges->stations, miss->station, NULL))->has_answered =
            true;
        miss->n = 0;
    } else if (exchanges->has_forgotten || !conversation->in_step || is_far_out_of_step(bus) ||
               conversation->lost_ports > 0) {
        return;
    } else if (bus_is_serial(bus) && is_second_reply(request, bus, record)) {
        decide(record, request->n, OUTCOME_ANSWERED);
        record_add_finding(record, FINDING_DUPLICATE_REPLY, SEVERITY_ERROR,
                           "record %llu has been answered already", (unsigned long long)request->n);
        conversation->in_step = false; /* a third shows that the requests are no longer heard */
    } else if (bus_is_serial(bus) && request->is_open && request->expects_reply &&
               !request->is_ended && (!request->is_search || has_answered(exchanges, request)) &&
               record->address.length > 0 && station_of(record) != request->station) {
        decide(record, request->n, OUTCOME_WRONG_SENDER);
        timeouts_remove(&exchanges->timeouts, timeouts_find(&exchanges->timeouts, request->n));
        record_add_finding(record, FINDING_UNEXPECTED_REPLY, SEVERITY_WARNING,
                           "this answers no open request; the host asked address %s",
                           request->address);
    } else if (conversation->has_paired) {
        record_add_finding(record, FINDING_UNEXPECTED_REPLY, SEVERITY_WARNING,
                           "this answers no open request");
    }
}

static void note_reply(struct exchanges *exchanges, const struct bus *bus,
                       struct conversation *conversation, struct record *record)
{
    struct last_request *request = &conversation->request;
    timeouts_remove(&exchanges->timeouts, timeouts_find(&exchanges->timeouts, record->request));
    if (!record->role.may_be_repeat) {
        struct station *station = slots_get(
            &exchanges->stations, bus_is_serial(bus) ? request->station : station_of(record), NULL);
        station->has_answered = conversation->has_paired = true;
    }
    conversation->has_two_lines =
        bus_is_serial(bus) && record->source.line_key != request->line_key;
    record->role.is_on_reply_line = conversation->has_two_lines;
    conversation->reply_end_time = record->source.end_time;
    request->reply_lead = record->source.bytes[0];
    request->answered = true;
    request->is_open = false;
    /* On a bus with two masters, a reply can belong to a request before the last. */
    for (size_t i = 0; i < REMEMBERED_MISSES; i++) {
        conversation->misses[i].n =
            conversation->misses[i].n == record->request ? 0 : conversation->misses[i].n;
    }
    bool is_late = record->latency != NO_TIME && request->limit > 0 &&
                   !record->role.may_be_repeat && record->latency > request->limit &&
                   record->latency > request->limit + hidden_time(exchanges, bus, &record->source);
    if (bus_is_serial(bus) && record->request != request->n && !request->is_damaged &&
        !bus->turns.skewed) {
        is_late = request->is_open = true;
        request->answered = false;
        record_add_finding(record, FINDING_LATE_REPLY, SEVERITY_WARNING,
                           "the reply comes after the host has moved on");
    } else if (is_late) {
        record_add_finding(record, FINDING_LATE_REPLY, SEVERITY_WARNING,
                           "the reply is late; the limit is %g ms",
                           (double)timeout_for(exchanges, bus, &record->source) / MILLISECOND);
    }
    decide(record, record->request,
           record->role.may_be_repeat                    ? OUTCOME_UNHEARD
           : is_late                                     ? OUTCOME_LATE
           : record_has_finding(record, FINDING_REFUSED) ? OUTCOME_REFUSED
                                                         : OUTCOME_ANSWERED);
}

static bool is_in_place_of_reply(const struct conversation *conversation,
                                 const struct record *record)
{
    const struct last_request *request = &conversation->request;
    const struct chunk *source = &record->source;
    if (!request->is_open || !request->expects_reply || request->is_ended ||
        record->kind == KIND_PUBLISH) {
        return false;
    }
    if (conversation->has_two_lines) {
        return record->role.is_on_reply_line;
    }
    bool is_in_time = source->time == NO_TIME || request->end_time == NO_TIME ||
                      request->has_bad_reply ||
                      source->time - request->end_time <= request->limit + request->limit / 2;
    return record->kind == KIND_REPLY ||
           (is_in_time &&
            (record->kind != KIND_REQUEST || may_be_damaged_reply(conversation, record)));
}

/* Noise, or a damaged frame. */
static void note_damage(struct exchanges *exchanges, const struct bus *bus,
                        struct conversation *conversation, struct record *record)
{
    struct last_request *request = &conversation->request;
    bool is_stray = record->kind == KIND_NOISE && record->source.length <= MAX_STRAY_LENGTH;
    record->role.is_on_reply_line =
        conversation->has_two_lines && record->source.line_key != request->line_key;
    if (record->request != 0 && !bus_is_serial(bus)) {
        decide(record, record->request, OUTCOME_DAMAGED);
        timeouts_remove(&exchanges->timeouts, timeouts_find(&exchanges->timeouts, record->request));
    } else if (is_in_place_of_reply(conversation, record) &&
               (bus_is_serial(bus) || record->kind != KIND_REQUEST)) {
        decide(record, request->n,
               record->kind == KIND_NOISE ? OUTCOME_UNREADABLE : OUTCOME_DAMAGED);
        if (is_stray) {
            return;
        }
        if (record->kind == KIND_NOISE && !request->has_bad_reply && !request->is_damaged) {
            text_add(&record->address, request->address);
            record_add_finding(record, FINDING_UNREADABLE_REPLY, SEVERITY_ERROR,
                               "these bytes follow request %llu, but form no frame",
                               (unsigned long long)request->n);
        }
        request->has_bad_reply = true;
        timeouts_remove(&exchanges->timeouts, timeouts_find(&exchanges->timeouts, request->n));
    } else if (record->kind == KIND_REQUEST) {
        note_request(exchanges, bus, conversation, record);
    }
    /* What was damaged may have been the next request. */
    conversation->in_step = conversation->in_step && is_stray;
}

static void note_gap(struct exchanges *exchanges, struct conversation *conversation,
                     const struct chunk *event)
{
    if (event->kind == CHUNK_PACKETS_DROPPED || event->kind == CHUNK_CLOCK_STEP) {
        timeouts_clear(&exchanges->timeouts);
    }
    for (struct waiting *waiting;
         (waiting = timeouts_oldest_of(&exchanges->timeouts, event->conversation)) != NULL;) {
        timeouts_remove(&exchanges->timeouts, waiting);
    }
    conversation->lost_ports += event->kind == CHUNK_PORT_LOST;
    conversation->lost_ports -= event->kind == CHUNK_PORT_BACK && conversation->lost_ports > 0;
    conversation->in_step = conversation->request.is_open = false;
    conversation->request.length = 0;
    memset(conversation->misses, 0, sizeof conversation->misses);
}

void exchanges_note(struct exchanges *exchanges, const struct bus *bus, struct record *record)
{
    if (record->role.forgets_request && !exchanges->has_forgotten) {
        exchanges->has_forgotten = true;
        message("too many requests are open at once; from record %llu on, missing requests and "
                "replies are not reported",
                (unsigned long long)record->n);
    }
    if ((record->kind == KIND_PUBLISH && !record->suspect) || record->role.is_allowed_noise ||
        (record->kind == KIND_NOISE && bus == NULL)) {
        return;
    }
    struct conversation *conversation =
        slots_get(&exchanges->conversations, record->source.conversation, NULL);
    if (bus == NULL) {
        note_gap(exchanges, conversation, &record->source);
    } else if (record->suspect || record->kind == KIND_NOISE) {
        note_damage(exchanges, bus, conversation, record);
    } else if (record->kind == KIND_REQUEST) {
        note_request(exchanges, bus, conversation, record);
    } else if (record->kind == KIND_REPLY) {
        (record->request != 0 ? note_reply : note_unpaired_reply)(exchanges, bus, conversation,
                                                                  record);
    } else if (bus_is_serial(bus)) {
        conversation->request.is_ended = true;
        conversation->has_tokens =
            conversation->has_tokens || record->source.length > MAX_STRAY_LENGTH;
    }
}
