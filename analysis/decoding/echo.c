#include "analysis/decoding/echo.h"

FIELD(field_echo_of, "tap.echo_of", "Echo of record");

/* A converter that switches late or early loses the first or last byte of the echo. */
static bool is_most_of_request(const struct last_request *request, const struct chunk *piece)
{
    size_t missing = request->length - piece->length;
    return piece->length > MAX_STRAY_LENGTH && missing > 0 && missing <= MAX_STRAY_LENGTH &&
           request->length <= COMPARED_LENGTH &&
           (memcmp(piece->bytes, request->bytes, piece->length) == 0 ||
            memcmp(piece->bytes, request->bytes + missing, piece->length) == 0);
}

/* The echo takes time to send, whether or not its time stamps show that. */
static bool follows_at_once(const struct last_request *request, const struct bus *bus,
                            const struct chunk *piece)
{
    if (piece->time == NO_TIME || piece->end_time == NO_TIME || request->end_time == NO_TIME) {
        return false;
    }
    int64_t delay = piece->time - request->end_time;
    int64_t duration = piece->end_time - piece->time;
    return duration == 0 ? delay < MIN_RETRY_DELAY + time_to_send(piece->length, bus->protocol)
                         : delay < MIN_RETRY_DELAY &&
                               duration < MIN_RETRY_DELAY + longest_time_to_send(piece->length);
}

static bool is_echo(const struct conversation *conversation, const struct bus *bus,
                    const struct chunk *piece)
{
    const struct last_request *request = &conversation->request;
    if (!request->is_open || request->echoed || request->is_damaged ||
        !(repeats_request(request, piece) || is_most_of_request(request, piece))) {
        return false;
    }
    bool elsewhere = piece->line_key != request->line_key;
    /* A host that has heard a bad reply may ask again as quickly as an echo comes. */
    bool at_once = !conversation->has_two_lines && !request->has_bad_reply &&
                   (!request->has_stray || conversation->echoes_each_request) &&
                   follows_at_once(request, bus, piece);
    if (bus->protocol->turn == NULL || bus->protocol->retries_at_once) {
        return elsewhere;
    }
    /* Some replies are a copy of their request. The first copy is an echo if other requests have
     * one. */
    struct chunk asked = request_frame(request);
    return (elsewhere || at_once) && (bus->protocol->turn(&asked) == TURN_REQUEST ||
                                      !request->expects_reply || conversation->echoes_each_request);
}

bool echo_take(struct conversation *conversation, const struct bus *bus, struct record *record)
{
    if (!is_echo(conversation, bus, &record->source)) {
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
