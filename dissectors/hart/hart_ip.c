/*
 * HART-IP, on UDP and TCP:
 *
 *     version  type  ID  status  sequence(2)  length(2)  body
 *
 * The length includes the header. The body of ID 3 is a HART frame without preambles.
 */
#include "core/checksum.h"
#include "dissectors/hart/frame.h"
#include "dissectors/hart/pdu.h"
#include "dissectors/open_requests.h"
#include "dissectors/station.h"
#include "dissectors/summary.h"

HEADER_FIELD(USE_DATA, field_version, "hart.ip.version", "HART-IP version");
HEADER_FIELD(USE_DATA, field_type, "hart.ip.type", "Message type");
HEADER_FIELD(USE_TOPIC, field_id, "hart.ip.id", "Message ID");
HEADER_FIELD(USE_DATA, field_status, "hart.ip.status", "Status");
HEADER_FIELD(USE_COUNTER, field_sequence, "hart.ip.sequence", "Sequence number");
HEADER_FIELD(USE_DATA, field_length, "hart.ip.length", "Length");
FIELD(field_master, "hart.ip.master", "Master");
FIELD_FOR(USE_SETTING, field_inactivity, "hart.ip.inactivity_time", "Inactivity time");
TEXT_FIELD(field_data, "hart.ip.data", "Data");

enum { HEADER = 8, NEAREST_VALUE_USED = 8, OTHER_VERSION = 14, INSECURE_SESSION = 30 };
enum message_type { REQUEST, RESPONSE, PUBLISH, ERROR, NAK = 15 };
enum message_id { SESSION_START, SESSION_CLOSE, KEEP_ALIVE, HART_FRAME, DIRECT_PDU, AUDIT_LOG };

static const struct code_name types[] = {{REQUEST, "request"}, {RESPONSE, "response"},
                                         {PUBLISH, "publish"}, {ERROR, "error"},
                                         {NAK, "NAK"},         {0, NULL}};

static const struct code_name ids[] = {{SESSION_START, "Session start"},
                                       {SESSION_CLOSE, "Session close"},
                                       {KEEP_ALIVE, "Keep-alive"},
                                       {HART_FRAME, "HART frame"},
                                       {DIRECT_PDU, "Direct PDU"},
                                       {AUDIT_LOG, "Read audit log"},
                                       {0, NULL}};

static const struct code_name statuses[] = {{0, "success"},
                                            {2, "invalid selection"},
                                            {5, "too few data bytes"},
                                            {6, "device-specific error"},
                                            {NEAREST_VALUE_USED, "nearest value used"},
                                            {9, "security not set up"},
                                            {OTHER_VERSION, "version not supported"},
                                            {15, "no free session"},
                                            {16, "access restricted"},
                                            {INSECURE_SESSION, "an insecure session exists"},
                                            {0, NULL}};

static const struct code_name masters[] = {{0, "secondary"}, {1, "primary"}, {0, NULL}};

struct sessions {
    struct hart_devices devices;
    uint64_t latest_key; /* of its conversation and sequence number */
    struct hart_request latest;
    struct slots still_open; /* pending_requests that were still open when the next one came */
    struct hart_request for_published; /* stands in for that of a published message */
};

/* The length that the header gives, or 0 if it is no header. */
static size_t header_length(const uint8_t *header)
{
    size_t length = (size_t)header[6] << 8 | header[7];
    bool known = (header[0] == 1 || header[0] == 2) &&
                 name_of_code(types, header[1] & 15) != NULL && header[2] <= AUDIT_LOG;
    return known && length >= HEADER && length <= MAX_FRAME_LENGTH ? length : 0;
}

/* Whether the body's own structure agrees with the length in the header. */
static bool body_fits(const uint8_t *message, size_t length)
{
    size_t at = HEADER;
    if (message[2] != HART_FRAME || length == HEADER) {
        return message[2] <= HART_FRAME &&
               length == HEADER + (message[2] == SESSION_START ? 5U : 0U);
    }
    while (at + 1 < length && message[at] == HART_PREAMBLE) {
        at++;
    }
    return hart_claimed_length(message + at, length - at) == length - at &&
           xor_of(message + at, length - at) == 0;
}

static struct framing frame(const void *state, const struct window *window)
{
    (void)state;
    if (window->bytes[0] != 1 && window->bytes[0] != 2) {
        return not_mine();
    }
    if (window->length < HEADER) {
        return too_early(window);
    }
    struct framing framing = frame_of_length(window, header_length(window->bytes));
    if (framing.status != FRAME_INTACT) {
        return framing;
    }
    if (body_fits(window->bytes, framing.length)) {
        return as_variant(framing, CHECKED);
    }
    /* TCP and UDP have checked the bytes, so an odd message in its right place is still one. */
    return window->after_noise ? not_mine() : framed(FRAME_DAMAGED, framing.length, 0);
}

/* A server may move to another port after the session has started. */
static bool claims(const struct chunk *chunk)
{
    size_t length = chunk->length >= HEADER ? header_length(chunk->bytes) : 0;
    return flow_has_port(chunk->flow, HART_IP_PORT) ||
           (length > 0 && length <= chunk->length && body_fits(chunk->bytes, length));
}

static void dissect_session(enum message_type type, enum message_id id,
                            struct hart_request *pending, struct cursor *in, struct record *out)
{
    if (type == REQUEST) {
        pending->request = record_as_request(out);
    } else if (type == PUBLISH) {
        out->kind = KIND_PUBLISH;
    } else {
        record_as_reply(out, &pending->request);
        pending->request.n = 0;
    }
    address_by_end(out, type == REQUEST ? RECEIVER : SENDER);
    text_reading(&out->summary, with_names(set_integer(record_discarded_field(out), id), ids));
    if (id == SESSION_START && cursor_left(in) >= 5) {
        summarise(out, 0, "master", take_code(in, out, &field_master, masters));
        struct field *time = take_unsigned(in, out, &field_inactivity, 4);
        time->unit = "ms";
        summarise(out, 0, "inactivity time", time);
    }
}

static struct hart_request *cleared(struct hart_request *pending)
{
    pending->request.n = 0;
    pending->values.count = 0;
    pending->tag_role = ROLE_NONE;
    return pending;
}

static struct hart_request *pending_for(struct sessions *sessions, uint64_t key, struct record *out)
{
    struct hart_request *known =
        key == sessions->latest_key ? &sessions->latest : slots_find(&sessions->still_open, key);
    if (known != NULL) {
        return known;
    }
    if (sessions->latest.request.n != 0) {
        *(struct hart_request *)open_request_at(&sessions->still_open, sessions->latest_key, out) =
            sessions->latest;
    }
    sessions->latest_key = key;
    return cleared(&sessions->latest);
}

static void dissect(void *state, struct cursor *in, struct record *out)
{
    struct sessions *sessions = state;
    take_number(in, out, &field_version, 1);
    enum message_type type = record_wants(out, &field_type)
                                 ? (enum message_type)with_names(
                                       with_mask(take_unsigned(in, out, &field_type, 1), 15), types)
                                       ->integer
                                 : (enum message_type)(cursor_u8(in) & 15);
    enum message_id id = (enum message_id)take_code_number(in, out, &field_id, ids);
    int status = (int)take_code_number(in, out, &field_status, statuses);
    uint64_t sequence = take_number(in, out, &field_sequence, 2);
    uint64_t key = out->source.conversation + 2 * sequence;
    take_number(in, out, &field_length, 2);

    struct hart_request *pending =
        type == PUBLISH ? cleared(&sessions->for_published) : pending_for(sessions, key, out);
    bool accepted = type <= PUBLISH;
    if (id == HART_FRAME && cursor_left(in) > 0 && accepted) {
        hart_dissect_pdu(&sessions->devices, (struct hart_request *[]){pending, pending}, in, out);
    } else {
        dissect_session(type, id, pending, in, out);
    }
    take_rest(in, out, &field_data);
    if (type != PUBLISH && pending != &sessions->latest && pending->request.n == 0) {
        slots_remove(&sessions->still_open, key);
    }
    bool is_warning =
        status == NEAREST_VALUE_USED || status == OTHER_VERSION || status == INSECURE_SESSION;
    if (type == RESPONSE && is_warning && status != NEAREST_VALUE_USED) {
        summarise_states(
            out, record_format(out, "accepted with a warning: %s", name_of_code(statuses, status)));
    }
    if (!accepted || (type == RESPONSE && status != 0 && !is_warning)) {
        const char *reason = status != 0 ? name_of_code(statuses, status) : NULL;
        record_add_finding(out, FINDING_REFUSED, SEVERITY_WARNING,
                           "the HART-IP server refused: %s (status %d)",
                           reason != NULL ? reason : "no known reason", status);
    }
    offer_by_port(out, TRANSPORT_UDP, HART_IP_PORT);
}

static struct transaction transaction(const struct chunk *message)
{
    unsigned type = message->length >= HEADER ? message->bytes[1] & 15U : PUBLISH;
    return (struct transaction){
        type == PUBLISH ? 0 : hash_bytes(message->conversation, message->bytes + 4, 2),
        type != REQUEST};
}

static void start(void *state, const struct setup *setup)
{
    struct sessions *sessions = state;
    hart_devices_start(&sessions->devices, setup);
    slots_init(&sessions->still_open, OPEN_REQUEST_SLOTS, sizeof(struct hart_request));
}

static void stop(void *state)
{
    struct sessions *sessions = state;
    hart_devices_stop(&sessions->devices);
    slots_free(&sessions->still_open);
}

const struct protocol hart_ip_protocol = {
    .name = "hart-ip",
    .title = "HART-IP, on UDP and TCP",
    .timeout = 10 * SECOND,
    .carries = "hart",
    .state_size = sizeof(struct sessions),
    .start = start,
    .stop = stop,
    .claims = claims,
    .frame = frame,
    .dissect = dissect,
    .transaction = transaction,
};
