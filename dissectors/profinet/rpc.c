/*
 * Connectionless DCE/RPC. Each packet chooses the byte order of its header and its first 20 bytes.
 *
 *  0 version   1 type   2 flags   4 byte order   8 object   24 interface   40 activity
 * 64 sequence  68 operation  74 body length  76 fragment    80 status      100 blocks
 */
#include "dissectors/profinet/rpc.h"

#include "dissectors/profinet/blocks.h"
#include "dissectors/profinet/status.h"
#include "dissectors/summary.h"

#include <string.h>

FIELD(field_device, "profinet.device_id", "Device ID");
FIELD(field_vendor, "profinet.vendor", "Vendor");
COUNTER_FIELD(field_sequence, "profinet.sequence", "Sequence number");
TOPIC_FIELD(field_operation, "profinet.operation", "Operation");
FIELD(field_length, "profinet.length", "Body length");
FIELD(field_fragment, "profinet.fragment", "Fragment");
FIELD(field_status, "profinet.status", "Status");

enum { HEADER = 80, BEFORE_BLOCKS = 20, MAX_CALLS = 16384, LITTLE_ENDIAN_FLAG = 0x10 };
enum { REQUEST = 0, RESPONSE = 2, LAST_FRAGMENT = 0x02, IS_FRAGMENT = 0x04 };
enum interface { OF_DEVICE = 1, OF_CONTROLLER = 2 };
enum operation { CONNECT, RELEASE, READ, WRITE, CONTROL, READ_IMPLICIT };

static const struct code_name operations[] = {{CONNECT, "Connect"},
                                              {RELEASE, "Release"},
                                              {READ, "Read"},
                                              {WRITE, "Write"},
                                              {CONTROL, "Control"},
                                              {READ_IMPLICIT, "Read implicit"},
                                              {0, NULL}};

struct call {
    struct request request;
    bool seen[2]; /* the request and the response, in full */
};

void profinet_start_calls(struct profinet *profinet)
{
    slots_init(&profinet->calls, MAX_CALLS, sizeof(struct call));
}

static uint64_t number_at(const uint8_t *header, size_t offset, size_t width)
{
    struct cursor in = cursor_on(header + offset, width);
    return (header[4] & LITTLE_ENDIAN_FLAG) != 0 ? cursor_little(&in, width)
                                                 : cursor_big(&in, width);
}

bool profinet_is_call(const uint8_t *bytes, size_t length)
{
    return length >= HEADER && bytes[0] == 4 && (bytes[1] == REQUEST || bytes[1] == RESPONSE) &&
           number_at(bytes, 24, 4) >> 4 == 0xDEA0000 &&
           memcmp(bytes + 32, "\x82\x71\x00\xA0\x24\x42\xDF\x7D", 8) == 0;
}

static struct field *take_at(const uint8_t *header, size_t offset, size_t width,
                             const struct field_name *name, struct record *out)
{
    return set_integer(record_field(out, name, offset, width),
                       (int64_t)number_at(header, offset, width));
}

static uint64_t key_of(const uint8_t *header)
{
    uint64_t parts[] = {number_at(header, 40, 4), number_at(header, 44, 2),
                        number_at(header, 46, 2), number_at(header, 64, 4)};
    return hash_bytes(hash_bytes(HASH_START, parts, sizeof parts), header + 48, 8);
}

struct transaction profinet_transaction(const struct chunk *message)
{
    const uint8_t *header = message->bytes;
    bool is_whole_call = profinet_is_call(header, message->length) &&
                         (header[2] & (IS_FRAGMENT | LAST_FRAGMENT)) != IS_FRAGMENT;
    return is_whole_call ? (struct transaction){key_of(header), header[1] == RESPONSE}
                         : (struct transaction){0};
}

/* Returns the whole body once its last fragment is here, and until then NULL. */
static const struct reassembly *reassemble(struct profinet *profinet, uint64_t key,
                                           const uint8_t *header, const struct cursor *body)
{
    unsigned fragment = (unsigned)number_at(header, 76, 2);
    struct reassembly *reassembly = profinet->reassemblies;
    while (reassembly < profinet->reassemblies + MAX_REASSEMBLIES && reassembly->key != key) {
        reassembly++;
    }
    if (reassembly == profinet->reassemblies + MAX_REASSEMBLIES) {
        reassembly = &profinet->reassemblies[profinet->next_reassembly++ % MAX_REASSEMBLIES];
        reassembly->key = key;
        reassembly->next_fragment = 0;
        reassembly->length = 0;
    }
    if (fragment != reassembly->next_fragment ||
        cursor_left(body) > MAX_CALL_LENGTH - reassembly->length) {
        return NULL;
    }
    memcpy(reassembly->bytes + reassembly->length, cursor_rest(body), cursor_left(body));
    reassembly->length += cursor_left(body);
    reassembly->next_fragment++;
    return (header[2] & LAST_FRAGMENT) != 0 ? reassembly : NULL;
}

static void take_status(struct profinet_call *call, bool little_endian, struct cursor *in,
                        struct record *out)
{
    struct field *status =
        in_hex((little_endian ? take_little : take_unsigned)(in, out, &field_status, 4));
    call->failed = status->integer != 0;
    if (call->failed) {
        status->text = profinet_status_words((uint32_t)status->integer);
        add_refusal_finding(out, status->text, "status %08X", (unsigned)status->integer);
    }
}

static void take_body(struct profinet_call *call, const uint8_t *header,
                      const struct field *operation, struct cursor *in, struct record *out)
{
    if (call->is_reply) {
        take_status(call, (header[4] & LITTLE_ENDIAN_FLAG) != 0, in, out);
    }
    cursor_part(in, BEFORE_BLOCKS - (call->is_reply ? 4U : 0U));
    bool has_records = operation->integer == READ || operation->integer == WRITE ||
                       operation->integer == READ_IMPLICIT;
    if (!has_records || !profinet_take_records(call, in, out)) {
        text_reading(&out->summary, operation);
    }
    if (operation->integer == CONNECT && !call->failed) {
        profinet_take_connect(call, in, out);
    }
    if (in->failed) {
        add_malformed_finding(out, "a block is longer than the call");
    }
}

static struct profinet_device *device_of(struct profinet *profinet, bool sends, struct record *out)
{
    uint64_t station = address_by_end(out, sends ? SENDER : RECEIVER);
    struct profinet_device *device = slots_get(&profinet->devices, station, NULL);
    device->station = station;
    TEXT_COPY(device->address, out->address.data);
    return device;
}

/* False for a packet that has been seen before. */
static bool pair(struct call *call, bool is_reply, struct record *out)
{
    bool is_new = !call->seen[is_reply];
    call->seen[is_reply] = true;
    if (is_new && is_reply) {
        record_as_reply(out, &call->request);
    } else if (is_new) {
        call->request = record_as_request(out);
    } else if (!is_reply && !call->seen[1] && call->request.end_time != NO_TIME &&
               out->source.time >= call->request.end_time + MIN_RETRY_DELAY) {
        record_add_finding(out, FINDING_RETRY, SEVERITY_WARNING, "the request is sent again");
    }
    return is_new;
}

void profinet_dissect_call(struct profinet *profinet, struct cursor *in, struct record *out)
{
    const uint8_t *header = cursor_rest(in);
    bool is_reply = header[1] == RESPONSE;
    bool calls_device = (number_at(header, 24, 4) & 0xF) != OF_CONTROLLER;
    struct profinet_call call = {profinet, device_of(profinet, is_reply == calls_device, out),
                                 is_reply, false};
    cursor_skip(in, 20);
    take_hex(in, out, &field_device, 2);
    unsigned vendor = (unsigned)take_unsigned(in, out, &field_vendor, 2)->integer;
    cursor_skip(in, HEADER - 24);
    if (calls_device) {
        bindings_note_vendor(&profinet->bindings, call.device->station, vendor);
    }
    take_at(header, 64, 4, &field_sequence, out);
    const struct field *operation =
        with_names(take_at(header, 68, 2, &field_operation, out), operations);
    struct cursor body =
        cursor_part(in, (size_t)take_at(header, 74, 2, &field_length, out)->integer);
    if (in->failed) {
        add_malformed_finding(out, "the body is shorter than the header says");
    }

    uint64_t key = key_of(header);
    const struct reassembly *whole = NULL;
    out->kind = KIND_CONTROL;
    if ((header[2] & IS_FRAGMENT) != 0) {
        const struct field *fragment = take_at(header, 76, 2, &field_fragment, out);
        whole = reassemble(profinet, key + is_reply, header, &body);
        if (whole == NULL) {
            text_reading(&out->summary, operation);
            summarise(out, 0, "fragment", fragment);
            return;
        }
        body = cursor_on(whole->bytes, whole->length);
    }
    size_t first = out->field_count;
    bool is_new = pair(slots_get(&profinet->calls, key, NULL), is_reply, out);
    size_t findings = out->finding_count;
    struct profinet_device unchanged;
    if (!is_new || out->suspect) {
        unchanged = *call.device;
        call.device = &unchanged;
    }
    take_body(&call, header, operation, &body, out);
    out->finding_count = is_new ? out->finding_count : findings;
    summarise_states(out, is_new ? NULL : "repeated");
    /* Fields of a reassembled body have no position in this record's bytes. */
    for (size_t i = first; whole != NULL && i < out->field_count; i++) {
        out->fields[i].offset = out->fields[i].length = 0;
    }
}
