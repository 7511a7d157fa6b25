#include "analysis/diagnosis/outcomes.h"

#include "analysis/diagnosis/replies.h"
#include "analysis/diagnosis/routine.h"
#include "analysis/diagnosis/unpaired.h"
#include "core/message.h"

#include <stdlib.h>

enum {
    MAX_WAITING = 4096, /* on a network, many requests can be open at once */
    KEPT_FOR_LATE_REPLIES = 6,
    SILENT_FOR_LONG = 4,  /* polls in a row */
    ROUTINE_RECORDS = 24, /* in a row, after which no earlier trouble has an effect */
};

#define KEPT_TIME (4 * SECOND)

struct outcomes {
    struct diagnosis *diagnosis;
    struct evidence *evidence;
    struct unpaired unpaired;
    bool has_long_strays;
    unsigned routine_records; /* in a row */
    struct exchange *routine; /* the only one in the ring while all is routine; or NULL */
    uint64_t first, past;     /* in the ring */
    struct exchange ring[MAX_WAITING];
};

struct outcomes *outcomes_new(struct diagnosis *diagnosis, struct evidence *evidence)
{
    struct outcomes *outcomes = allocate(1, sizeof *outcomes);
    outcomes->diagnosis = diagnosis;
    outcomes->evidence = evidence;
    outcomes->unpaired.evidence = evidence;
    edges_begin(&outcomes->unpaired.edges);
    return outcomes;
}

void outcomes_free(struct outcomes *outcomes)
{
    free(outcomes);
}

static struct exchange *exchange_at(struct outcomes *outcomes, uint64_t index)
{
    return &outcomes->ring[index % MAX_WAITING];
}

static struct exchange *newest(struct outcomes *outcomes)
{
    return outcomes->past > outcomes->first ? exchange_at(outcomes, outcomes->past - 1) : NULL;
}

/* The numbers rise, and the newest is nearly always the one. */
static struct exchange *find_exchange(struct outcomes *outcomes, uint64_t n)
{
    uint64_t low = outcomes->first;
    uint64_t high = outcomes->past;
    for (uint64_t middle = high - 1; low < high; middle = low + (high - low) / 2) {
        struct exchange *exchange = exchange_at(outcomes, middle);
        if (exchange->n == n) {
            return exchange;
        }
        *(exchange->n < n ? &low : &high) = exchange->n < n ? middle + 1 : middle;
    }
    return NULL;
}

static void hand_on_oldest(struct outcomes *outcomes)
{
    struct exchange *exchange = exchange_at(outcomes, outcomes->first++);
    outcomes->routine = NULL;
    if (exchange->allowed_length > 0) {
        /* Where the modems make no such bytes, they are what is left of a reply. */
        outcomes->has_long_strays |= exchange->reply_length > 0;
        if (!outcomes->has_long_strays && exchange->is_closed &&
            outcomes->evidence->good_exchanges > 0) {
            add_length(&exchange->noise_length, exchange->allowed_length);
        }
    }
    exchange_settle(exchange, outcomes->evidence);
    if (exchange->device != NO_DEVICE) {
        count_outcome(outcomes->diagnosis, exchange);
    }
    evidence_add(outcomes->evidence, exchange);
}

static bool is_settled(const struct exchange *exchange)
{
    return exchange->is_decided || (exchange->is_serial && exchange->is_closed);
}

/* Whether a late reply, or damage that belongs to it, can no longer come. */
static bool is_old(const struct exchange *exchange, uint64_t later_count, int64_t now)
{
    if (exchange->time == NO_TIME) {
        return later_count >= KEPT_FOR_LATE_REPLIES;
    }
    bool is_missed = exchange->is_serial && exchange->reply_length == 0;
    bool has_had_its_time =
        later_count >= (exchange->outcome == OUTCOME_SILENT ? KEPT_FOR_LATE_REPLIES : 1);
    return later_count >= (is_missed ? MAX_AWAITED_EXCHANGES : KEPT_FOR_LATE_REPLIES) ||
           now >= exchange->time + (has_had_its_time ? KEPT_TIME : 2 * KEPT_TIME);
}

void outcomes_age(struct outcomes *outcomes, int64_t now)
{
    for (uint64_t count; (count = outcomes->past - outcomes->first) > 0; hand_on_oldest(outcomes)) {
        const struct exchange *oldest = exchange_at(outcomes, outcomes->first);
        if (!(is_old(oldest, count - 1, now) && is_settled(oldest)) && count < MAX_WAITING) {
            return;
        }
    }
}

bool outcomes_hold_trouble(struct outcomes *outcomes)
{
    for (uint64_t i = outcomes->first; i < outcomes->past; i++) {
        const struct exchange *exchange = exchange_at(outcomes, i);
        bool is_bad = exchange->is_decided ? exchange->outcome != OUTCOME_ANSWERED &&
                                                 exchange->outcome != OUTCOME_UNHEARD
                                           : exchange->is_closed;
        if (exchange->has_second_reply || (is_bad && !exchange->is_search && !exchange->is_busy)) {
            return true;
        }
    }
    return false;
}

/* The last request on the same serial bus can get no reply in time any more. */
static void close_last(struct outcomes *outcomes, const struct record *next, uint32_t hash)
{
    for (uint64_t i = outcomes->past; i > outcomes->first; i--) {
        struct exchange *last = exchange_at(outcomes, i - 1);
        if (last->conversation == next->source.conversation) {
            if (next->kind == KIND_REQUEST && last->next_gap == NO_TIME) {
                last->is_repeated = last->hash == hash && !last->is_followed;
                last->is_followed = true;
                last->next_gap = last->end_time != NO_TIME && next->source.time != NO_TIME
                                     ? next->source.time - last->end_time
                                     : NO_TIME;
            }
            last->is_closed = true;
            return;
        }
    }
}

static bool has_mark(const struct chunk *source, unsigned marks)
{
    for (size_t i = 0; source->marks != NULL && i < source->length; i++) {
        if ((source->marks[i] & marks) != 0) {
            return true;
        }
    }
    return false;
}

static void note_request(struct outcomes *outcomes, const struct record *record, size_t device,
                         size_t point)
{
    const struct chunk *source = &record->source;
    struct unpaired *unpaired = &outcomes->unpaired;
    uint32_t hash = request_hash(record, 0);
    if (record->role.is_serial) {
        close_last(outcomes, record, hash);
    }
    /* A host that asks again has given up, whatever order the two adapters suggest. */
    struct exchange *last = newest(outcomes);
    if (record->role.overlaps_reply && last != NULL && last->is_decided &&
        last->outcome == OUTCOME_ANSWERED && record_has_finding(record, FINDING_RETRY)) {
        last->outcome = OUTCOME_LATE;
    }
    bool is_first = outcomes->evidence->requests++ == 0;
    bool follows_weak_start = outcomes->evidence->requests == EDGE_EXCHANGES && last != NULL &&
                              last->request_length <= MAX_WEAK_LENGTH && last->reply_length == 0;
    bool may_be_cut_off = follows_weak_start ||
                          (is_first && (source->length <= MAX_WEAK_LENGTH ||
                                        record->role.may_be_rest || unpaired->edges.length > 0));
    outcomes->evidence->first_may_be_reply |= is_first && record->role.may_be_reply;
    outcomes->evidence->orphan_run = 0;
    if (record->expects == EXPECTS_NOTHING && !record->suspect) {
        return;
    }
    outcomes_age(outcomes, source->time);
    device = record->suspect && record->role.flaw == FLAW_NONE ? NO_DEVICE : device;
    if (device != NO_DEVICE) {
        count_request(outcomes->diagnosis, device);
    }
    if (record->role.why_no_reply != NULL) {
        TEXT_COPY(outcomes->evidence->devices[device].why_no_reply, record->role.why_no_reply);
    }
    if (record->role.flaw == FLAW_PAUSE &&
        (int64_t)source->count > outcomes->evidence->longest_pause) {
        outcomes->evidence->longest_pause = (int64_t)source->count;
    }
    *exchange_at(outcomes, outcomes->past++) = (struct exchange){
        .n = record->n,
        .conversation = source->conversation,
        .time = source->time,
        .end_time = source->end_time,
        .latency = NO_TIME,
        .next_gap = NO_TIME,
        .device = (uint32_t)device,
        .hash = hash,
        .hash_if_cut = outcomes->evidence->flawed_requests[FLAW_NO_CR].count +
                                   outcomes->evidence->flawed_requests[FLAW_LAST_BYTE_LOST].count >
                               0
                           ? request_hash(record, 1)
                           : 0,
        .is_out_of_turn = source->out_of_turn,
        .request_flaw = (uint8_t)record->role.flaw,
        .point = (uint8_t)point,
        .is_serial = record->role.is_serial,
        .is_search = record->expects == EXPECTS_PERHAPS,
        .is_busy = record->role.device_is_busy,
        .is_damaged = record->suspect,
        .has_only_bad_check = record->check == CHECK_BAD && record->finding_count == 1,
        .is_at_edge = unpaired->edges.is_at_start && (unpaired->edges.length == 0 || is_first),
        .may_be_cut_off = may_be_cut_off,
        .request_length = (uint16_t)min_size(source->length, UINT16_MAX),
        .longest_sending = record->role.longest_sending,
        .silence_makes_event = record->role.silence_makes_event || unpaired->lost_ports > 0,
        .allows_other_masters = record->role.allows_other_masters,
        .overlaps_reply = record->role.overlaps_reply,
        .follows_rest = record->role.follows_rest};
    if (record->suspect) {
        unpaired->edges.length += source->length;
        unpaired->damage_length += source->length;
        unpaired->damage_time = source->end_time;
        unpaired->after_damage = true;
    }
}

/* On a busy network, a request can leave the ring before its time limit. It was counted as unheard.
 */
static void decide_old(struct outcomes *outcomes, const struct record *record, size_t index,
                       size_t point)
{
    struct listed_device *device = index != NO_DEVICE ? &outcomes->diagnosis->devices[index] : NULL;
    enum outcome outcome = record->role.outcome;
    if (device != NULL && device->outcomes[OUTCOME_UNHEARD] > 0 &&
        (outcome != OUTCOME_LATE || device->outcomes[OUTCOME_SILENT] == 0) &&
        outcomes->past > MAX_WAITING) {
        device->outcomes[OUTCOME_UNHEARD]--;
        device->outcomes[outcome]++;
        device->lane[point] |= (uint8_t)(1U << outcome);
        evidence_add(outcomes->evidence, &(struct exchange){.n = record->role.decides,
                                                            .time = record->source.time,
                                                            .latency = record->latency,
                                                            .next_gap = NO_TIME,
                                                            .device = (uint32_t)index,
                                                            .outcome = (uint8_t)outcome,
                                                            .allows_other_masters = true});
    }
}

/* The exchange that the end would cut. On two lines, later requests may have been heard. */
static struct exchange *at_the_edge(struct outcomes *outcomes)
{
    const struct edges *edges = &outcomes->unpaired.edges;
    struct exchange *cut = edges->cut_n != 0 ? find_exchange(outcomes, edges->cut_decides) : NULL;
    return cut != NULL ? cut : newest(outcomes);
}

static void hand_on_until(struct outcomes *outcomes, const struct exchange *kept)
{
    while (kept != NULL && exchange_at(outcomes, outcomes->first) != kept &&
           is_settled(exchange_at(outcomes, outcomes->first))) {
        hand_on_oldest(outcomes);
    }
}

static void stop_hearing(struct outcomes *outcomes)
{
    struct exchange *last = at_the_edge(outcomes);
    hand_on_until(outcomes, last);
    edges_excuse_cut(&outcomes->unpaired.edges, outcomes->evidence, last);
    while (outcomes->past > outcomes->first) {
        hand_on_oldest(outcomes);
    }
    edges_begin(&outcomes->unpaired.edges);
}

/* In a tunnel, the next request has already ended the wait when TCP shows that the reply was
 * missed. */
static void doubt_silences(struct outcomes *outcomes, uint64_t conversation)
{
    for (uint64_t i = outcomes->past, seen = 0; i > outcomes->first && seen < 2; i--) {
        struct exchange *exchange = exchange_at(outcomes, i - 1);
        seen += exchange->conversation == conversation;
        if (exchange->conversation == conversation &&
            (!exchange->is_decided || exchange->outcome == OUTCOME_SILENT)) {
            exchange->is_decided = false;
            exchange->silence_makes_event = true;
        }
    }
}

static void note_event(struct outcomes *outcomes, const struct record *record)
{
    const struct chunk *event = &record->source;
    if (event->kind == CHUNK_NO_REPLY) {
        return;
    }
    if (event->conversation == 0) {
        stop_hearing(outcomes);
    } else {
        edges_begin(&outcomes->unpaired.edges);
        doubt_silences(outcomes, event->conversation);
    }
    unpaired_note_loss(&outcomes->unpaired, record);
}

/* `decided` is the exchange whose outcome it has decided, or NULL. */
static void note_good_frame(struct outcomes *outcomes, const struct record *record, size_t device,
                            const struct exchange *decided)
{
    struct evidence *evidence = outcomes->evidence;
    struct unpaired *unpaired = &outcomes->unpaired;
    bool is_weak = record->source.length <= MAX_WEAK_LENGTH;
    evidence->good_frames += !is_weak;
    evidence->replies += record->kind == KIND_REPLY;
    evidence->untimed_bunches +=
        record->source.shares_read && record->source.time == NO_TIME && !is_weak;
    keep_longest(&evidence->longest_frame, record->source.length);
    evidence->is_serial = record->role.is_serial;
    evidence->has_two_lines |= record->role.is_on_reply_line;
    evidence->wrong_forms += record->role.has_wrong_form;
    evidence->has_uninterpreted_frames |= record->role.is_uninterpreted;
    if (record->kind == KIND_PUBLISH) {
        evidence->publishes++;
        evidence->devices[device].bytes += record->source.length;
    } else if (record->kind == KIND_CONTROL && !record_has_finding(record, FINDING_ECHO)) {
        evidence->tokens += record->source.length > MAX_STRAY_LENGTH;
        close_last(outcomes, record, 0);
    } else if (record->kind == KIND_CONTROL && newest(outcomes) != NULL) {
        newest(outcomes)->has_echo = true;
    } else if (record->kind == KIND_REPLY &&
               (decided != NULL ? decided->is_damaged && decided->request_flaw != FLAW_WRONG_DATA
                                : record->role.decides == 0 && record->request == 0)) {
        unpaired_note_reply(unpaired, record, device);
    }
    /* The end of a cut first frame can look like a short request. */
    if (!is_weak || (record->kind == KIND_REQUEST && evidence->requests > 1)) {
        unpaired->edges.is_at_start &= record->kind == KIND_REPLY;
        unpaired->after_damage = false;
        unpaired->damage_length = 0;
    }
}

static void note_any(struct outcomes *outcomes, const struct record *record, size_t device,
                     size_t point)
{
    struct evidence *evidence = outcomes->evidence;
    struct unpaired *unpaired = &outcomes->unpaired;
    const struct chunk *source = &record->source;
    unpaired_note_conditions(unpaired, record);
    if (record->role.put_behind > 0 && newest(outcomes) != NULL) {
        newest(outcomes)->overtaken_by = record->role.put_behind;
    }
    if (record->role.is_allowed_noise) {
        struct exchange *last = newest(outcomes);
        if (last != NULL && !last->is_decided && source->length > MAX_STRAY_LENGTH) {
            add_length(&last->allowed_length, source->length);
        }
        return;
    }
    unpaired_note_findings(unpaired, record);
    if (has_mark(source, MARK_OVERRUN)) {
        tally_add(&evidence->losses, evidence, record->n, source->time);
        evidence->overruns++;
        stop_hearing(outcomes);
        return;
    }
    edges_note(&unpaired->edges, record);
    struct exchange *decided =
        record->role.decides != 0 ? find_exchange(outcomes, record->role.decides) : NULL;
    if (decided != NULL) {
        exchange_take_reply(decided, evidence, record);
    } else if (record->role.decides != 0 && !record->role.is_serial) {
        decide_old(outcomes, record, device, point);
    }
    if (record->kind == KIND_EVENT) {
        note_event(outcomes, record);
        return;
    }
    if (record->kind == KIND_REQUEST && record->role.decides == 0) {
        note_request(outcomes, record, device, point);
    }
    if (record->kind != KIND_NOISE && !record->suspect) {
        note_good_frame(outcomes, record, device, decided);
    } else if (record->kind != KIND_REQUEST && decided == NULL) {
        unpaired_note_damage(unpaired, record, device, newest(outcomes));
    }
}

/* The newest exchange has just begun. */
static void try_routine(struct outcomes *outcomes)
{
    const struct evidence *evidence = outcomes->evidence;
    outcomes->routine_records = 0;
    if (outcomes->unpaired.lost_ports > 0 || newest(outcomes)->hash_if_cut != 0) {
        return;
    }
    for (uint64_t i = outcomes->first; i + 1 < outcomes->past; i++) {
        const struct exchange *exchange = exchange_at(outcomes, i);
        if (!exchange->is_decided || exchange->outcome != OUTCOME_ANSWERED) {
            return;
        }
    }
    hand_on_until(outcomes, newest(outcomes));
    if (evidence->previous.outcome == OUTCOME_ANSWERED && evidence->run.device_count == 0) {
        outcomes->routine = newest(outcomes);
    }
}

void outcomes_note(struct outcomes *outcomes, const struct record *record, size_t device,
                   size_t point)
{
    bool is_usual = is_routine(record, device);
    if (is_usual && outcomes->routine != NULL &&
        routine_note(outcomes->routine, outcomes->evidence, outcomes->diagnosis, record, device,
                     point)) {
        return;
    }
    outcomes->routine = NULL;
    note_any(outcomes, record, device, point);
    outcomes->routine_records = is_usual ? outcomes->routine_records + 1 : 0;
    if (outcomes->routine_records >= ROUTINE_RECORDS && record->kind == KIND_REQUEST) {
        try_routine(outcomes);
    }
}

bool outcomes_move_last(struct outcomes *outcomes, size_t from, size_t to)
{
    struct exchange *last = newest(outcomes);
    if (last == NULL || last->device != from) {
        return false;
    }
    last->device = (uint32_t)to;
    count_request(outcomes->diagnosis, to);
    return true;
}

void outcomes_halve_points(struct outcomes *outcomes)
{
    for (uint64_t i = outcomes->first; i < outcomes->past; i++) {
        exchange_at(outcomes, i)->point /= 2;
    }
}

/* The last poll to a device that has been silent for long is one more silence. */
void outcomes_finish(struct outcomes *outcomes)
{
    /* Of two lines that are out of step, one may end before the other. */
    for (uint64_t i = outcomes->first; i < outcomes->past && outcomes->evidence->is_skewed; i++) {
        struct exchange *exchange = exchange_at(outcomes, i);
        exchange->may_be_cut_off |= exchange->end_time != NO_TIME &&
                                    outcomes->diagnosis->end - exchange->end_time <= ADAPTER_DELAY;
    }
    hand_on_until(outcomes, at_the_edge(outcomes));
    struct exchange *last = newest(outcomes);
    if (last != NULL && !last->is_decided && last->device != NO_DEVICE &&
        outcomes->unpaired.lost_ports == 0 &&
        outcomes->evidence->devices[last->device].unanswered.count >= SILENT_FOR_LONG) {
        last->is_decided = true;
        last->outcome = OUTCOME_SILENT;
    }
    stop_hearing(outcomes);
}
