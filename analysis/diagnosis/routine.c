#include "analysis/diagnosis/routine.h"

static void begin_next(struct exchange *exchange, struct evidence *evidence,
                       struct diagnosis *diagnosis, const struct record *request, size_t device,
                       size_t point)
{
    const struct chunk *source = &request->source;
    if (exchange->is_serial && exchange->end_time != NO_TIME) {
        exchange->next_gap = source->time - exchange->end_time;
    }
    count_outcome(diagnosis, exchange);
    evidence_add_routine(evidence, exchange);

    evidence->requests++;
    count_request(diagnosis, device);
    exchange->n = request->n;
    exchange->time = source->time;
    exchange->end_time = source->end_time;
    exchange->latency = exchange->next_gap = NO_TIME;
    exchange->device = (uint32_t)device;
    exchange->hash = request_hash(request, 0);
    exchange->request_length = (uint16_t)min_size(source->length, UINT16_MAX);
    exchange->reply_length = 0;
    exchange->point = (uint8_t)point;
    exchange->is_decided = exchange->is_closed = false;
    exchange->follows_rest = request->role.follows_rest;
    exchange->silence_makes_event = request->role.silence_makes_event;
}

bool routine_note(struct exchange *exchange, struct evidence *evidence, struct diagnosis *diagnosis,
                  const struct record *record, size_t device, size_t point)
{
    const struct chunk *source = &record->source;
    if (record->kind == KIND_REPLY) {
        if (record->role.decides != exchange->n || exchange->is_decided ||
            record->role.is_on_reply_line > evidence->has_two_lines) {
            return false;
        }
        evidence->replies++;
        exchange->is_decided = true;
        exchange->reply_length = (uint16_t)min_size(source->length, UINT16_MAX);
        exchange->latency = record->latency;
    } else if (!exchange->is_decided || source->conversation != exchange->conversation ||
               (source->time == NO_TIME) != (exchange->time == NO_TIME)) {
        return false;
    } else if (record->kind == KIND_REQUEST) {
        begin_next(exchange, evidence, diagnosis, record, device, point);
    } else {
        evidence->tokens += source->length > MAX_STRAY_LENGTH;
        exchange->is_closed = true;
    }
    evidence->bytes += source->length;
    keep_longest(&evidence->longest_frame, source->length);
    evidence->good_frames += source->length > MAX_WEAK_LENGTH;
    return true;
}
