#include "analysis/diagnosis/replies.h"

enum { MIN_REPLY_START = 6 }; /* garbage seldom imitates so many bytes of a reply */

void exchange_take_reply(struct exchange *exchange, struct evidence *evidence,
                         const struct record *record)
{
    const struct chunk *source = &record->source;
    enum outcome outcome = record->role.outcome;
    if (record->role.flaw == FLAW_CHECKSUM_MISSING && !exchange->is_damaged) {
        exchange->request_flaw = FLAW_CHECKSUM_UNWANTED; /* the same mismatch, seen from the host */
    }
    if (outcome == OUTCOME_DAMAGED || outcome == OUTCOME_UNREADABLE) {
        bool is_first = exchange->damaged_length + exchange->noise_length == 0;
        add_length(outcome == OUTCOME_DAMAGED ? &exchange->damaged_length : &exchange->noise_length,
                   source->length);
        exchange->bad_pieces = (uint8_t)min_size(exchange->bad_pieces + 1U, UINT8_MAX);
        exchange->begins_as_reply |=
            is_first && record->kind == KIND_REPLY && source->length >= MIN_REPLY_START;
        exchange->reply_flaw = is_first ? (uint8_t)record->role.flaw : exchange->reply_flaw;
        exchange->has_wrong_header |= record->role.has_wrong_header;
        exchange->is_only_malformed =
            source->kind == CHUNK_FRAME && record->check != CHECK_BAD && source->marks == NULL;
        exchange->has_good_check = record->check == CHECK_OK && source->marks == NULL;
        exchange->has_line_error = exchange->has_line_error || source->marks != NULL;
        exchange->is_closed = exchange->is_closed || !exchange->is_serial;
        return;
    }
    if (record_has_finding(record, FINDING_DUPLICATE_REPLY)) {
        /* The rest of a cut first frame can hold what looks like an acknowledgement. */
        exchange->has_second_reply =
            exchange->reply_length > MAX_WEAK_LENGTH || evidence->requests > EDGE_EXCHANGES;
        return;
    }
    if (outcome == OUTCOME_WRONG_SENDER) {
        struct device_evidence *device = &evidence->devices[exchange->device];
        device->same_other_senders += strcmp(device->other_sender, record->address.data) == 0;
        TEXT_COPY(device->other_sender, record->address.data);
    }
    evidence->unsure_exchanges += outcome == OUTCOME_UNHEARD && source->length > 0;
    exchange->is_decided = true;
    exchange->outcome = (uint8_t)outcome;
    add_length(&exchange->reply_length, source->length);
    exchange->latency = record->latency;
    exchange->is_out_of_turn |= source->out_of_turn;
    exchange->is_unusually_late = record->role.is_unusually_late;
    if (outcome == OUTCOME_LATE && record->request != exchange->n && source->time != NO_TIME &&
        exchange->end_time != NO_TIME) {
        exchange->latency = source->time - exchange->end_time;
    }
}

static void add_strays(struct evidence *evidence, const struct exchange *exchange)
{
    tally_add(&evidence->strays, evidence, exchange->n, exchange->time);
    evidence->strays_before_reply += exchange->outcome <= OUTCOME_LATE;
}

/* What came in the place of a good reply, or around it, settles the outcome. */
static void judge_damage(struct evidence *evidence, struct exchange *exchange)
{
    size_t length = (size_t)exchange->damaged_length + exchange->noise_length;
    bool is_stray = exchange->damaged_length == 0 && length <= MAX_STRAY_LENGTH;
    bool is_good = exchange->is_decided && exchange->outcome <= OUTCOME_LATE;
    bool has_strays =
        evidence->strays.count >= 2 && evidence->strays.count > evidence->exchanges / 16;
    if (is_good && evidence->exchanges == 0 && evidence->has_two_lines &&
        exchange->reply_length > MAX_WEAK_LENGTH) {
        return; /* the capture began inside a frame of the other line */
    }
    if (is_stray && exchange->is_damaged && exchange->is_at_edge) {
        return; /* both are pieces of the frame that the capture began in */
    }
    if (is_stray && (is_good || has_strays || exchange->is_damaged || exchange->is_search)) {
        add_strays(evidence, exchange);
    } else if (is_good && exchange->reply_length > MAX_WEAK_LENGTH) {
        tally_add(&evidence->damaged_requests, evidence, exchange->n, exchange->time);
    } else if (!exchange->is_decided || is_good || exchange->outcome == OUTCOME_SILENT) {
        exchange->is_decided = true;
        exchange->outcome =
            exchange->damaged_length >= 2 * exchange->noise_length || exchange->begins_as_reply
                ? OUTCOME_DAMAGED
                : OUTCOME_UNREADABLE;
    }
}

void exchange_settle(struct exchange *exchange, struct evidence *evidence)
{
    if (exchange->damaged_length + exchange->noise_length > 0) {
        judge_damage(evidence, exchange);
    }
    if (!exchange->is_decided) {
        exchange->outcome = exchange->is_closed && !exchange->silence_makes_event ? OUTCOME_SILENT
                                                                                  : OUTCOME_UNHEARD;
    }
    bool may_answer_other = (exchange->outcome == OUTCOME_DAMAGED && exchange->is_only_malformed) ||
                            (exchange->outcome == OUTCOME_LATE && evidence->exchanges == 0);
    if (exchange->may_be_cut_off && (exchange->outcome == OUTCOME_SILENT || may_answer_other)) {
        exchange->outcome = OUTCOME_UNHEARD;
    }
}
