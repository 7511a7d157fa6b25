/* HART on a serial line: the frame's header, and pairing for two masters. */
#include "core/checksum.h"
#include "dissectors/hart/commands.h"
#include "dissectors/hart/frame.h"
#include "dissectors/hart/status.h"
#include "dissectors/summary.h"

FIELD(field_preambles, "hart.preambles", "Preambles");
FIELD(field_delimiter, "hart.delimiter", "Delimiter");
FIELD(field_poll_address, "hart.poll_address", "Polling address");
FIELD(field_long_address, "hart.long_address", "Long address");
FIELD(field_master, "hart.master", "Master");
FIELD(field_burst_mode, "hart.burst_mode", "Device in burst mode");
FIELD(field_expansion, "hart.expansion", "Expansion bytes");
FIELD(field_command, "hart.command", "Command");
FIELD(field_count, "hart.byte_count", "Byte count");
FIELD(field_data, "hart.data", "Data");
FIELD(field_check, "hart.check", "Check byte");

struct header {
    unsigned type;
    bool primary;
    uint64_t address;
    unsigned command;
};

struct loop {
    enum hart_style style;
    struct {
        struct request request;
        struct header header;
    } asked[2]; /* by the secondary and the primary master */
};

static const struct code_name frame_types[] = {
    {HART_BURST, "burst"}, {HART_REQUEST, "request"}, {HART_REPLY, "reply"}, {0, NULL}};

static void take_address(struct cursor *in, struct record *out, size_t length,
                         struct header *header)
{
    struct field *field =
        take_unsigned(in, out, length == 1 ? &field_poll_address : &field_long_address, length);
    unsigned shift = 8 * (unsigned)length - 2;
    int64_t flags = field->integer >> shift;
    field->integer &= (INT64_C(1) << shift) - 1;
    header->address = (uint64_t)field->integer;
    header->primary = (flags & 2) != 0;
    if (in->failed) {
        return;
    }
    if (length == 1) {
        text_format(&out->address, "poll %d", (int)header->address);
    } else {
        text_format(&out->address, "%04X:%06X", (unsigned)(header->address >> 24),
                    (unsigned)(header->address & 0xFFFFFF));
        set_string(field, out->address.data);
    }
    add_part(out, field, &field_master, header->primary)->text =
        header->primary ? "primary" : "secondary";
    if ((flags & 1) != 0) {
        set_boolean(add_part(out, field, &field_burst_mode, 0), true);
    }
}

static void pair(struct loop *loop, const struct header *header, struct record *out)
{
    struct request *request = &loop->asked[header->primary].request;
    struct header *asked = &loop->asked[header->primary].header;
    if (header->type == HART_REQUEST) {
        *request = record_ask(out);
        *asked = *header;
    } else if (header->type == HART_BURST) {
        out->kind = KIND_PUBLISH;
    } else if (out->suspect ||
               (asked->address == header->address && asked->command == header->command)) {
        /* In a damaged reply the address or command may be the damaged part. */
        record_answer(out, request);
        request->n = 0;
    } else {
        out->kind = KIND_REPLY;
    }
}

static void dissect_data(const struct header *header, struct cursor *data, struct record *out)
{
    const char *name = hart_command_name(header->command);
    const char *status = NULL;
    bool decoded = false;
    text_format(&out->summary, "%u ", header->command);
    if (header->type != HART_REQUEST) {
        bool has_data = hart_take_response_code(data, out);
        status = hart_take_device_status(data, out);
        decoded = has_data && hart_dissect_reply_data(header->command, data, out);
    }
    if (!decoded) {
        text_add(&out->summary, name != NULL ? name : "Command");
    }
    if (data->failed) {
        find_malformed(out, "the data is too short for this command");
    }
    summarise(out, 0, "data", take_rest(data, out, &field_data));
    summarise_states(out, status);
}

/* Wireshark dissects HART only inside HART-IP: version, type, ID 3, status, sequence, length. */
static void offer_to_wireshark(const struct header *header, struct record *out)
{
    uint8_t type = header->type == HART_REQUEST ? 0 : header->type == HART_REPLY ? 1 : 2;
    uint64_t sequence = out->request != 0 ? out->request : out->n;
    size_t length = 8 + out->source.length;
    out->wireshark = (struct wireshark_hint){
        .udp_port = 5094,
        .header = {1, type, 3, 0, (uint8_t)(sequence >> 8), (uint8_t)sequence,
                   (uint8_t)(length >> 8), (uint8_t)length},
        .header_length = 8,
    };
}

static void dissect(void *state, struct cursor *in, struct record *out)
{
    struct loop *loop = state;
    size_t preambles = 0;
    while (cursor_peek(in, preambles) == HART_PREAMBLE) {
        preambles++;
    }
    if (preambles > 0) {
        set_integer(take_span(in, out, &field_preambles, preambles), (int64_t)preambles);
    }

    struct field *delimiter = take_hex(in, out, &field_delimiter, 1);
    struct header header = {.type = hart_type((uint8_t)delimiter->integer)};
    size_t expansion = hart_expansion_length((uint8_t)delimiter->integer);
    delimiter->text = name_of_code(frame_types, header.type);
    take_address(in, out, hart_address_length((uint8_t)delimiter->integer), &header);
    if (expansion > 0) {
        take_bytes(in, out, &field_expansion, expansion);
    }
    struct field *command = take_unsigned(in, out, &field_command, 1);
    header.command = (unsigned)command->integer;
    command->text = hart_command_name(header.command);
    size_t count = (size_t)take_unsigned(in, out, &field_count, 1)->integer;

    bool has_header = !in->failed;
    struct cursor data = cursor_part(in, count);
    uint8_t expected = xor_of(in->bytes + preambles, in->at - preambles);
    out->suspect |= cursor_peek(in, 0) != expected;
    pair(loop, &header, out);
    if (has_header) {
        dissect_data(&header, &data, out);
    }
    if (cursor_left(in) > 0 && !in->failed) {
        record_check(out, take_hex(in, out, &field_check, 1), expected);
    }
    if (!out->suspect) {
        loop->style = preambles > 0 ? HART_STYLE_WIRE : HART_STYLE_BARE;
        offer_to_wireshark(&header, out);
    }
}

static struct framing frame(const void *state, const struct window *window)
{
    const struct loop *loop = state;
    return hart_frame(loop->style, window);
}

const struct protocol hart_protocol = {
    .name = "hart",
    .title = "HART, through a modem or on RS-485",
    .settings = {1200, {8, 'O', 1}},
    .detected = true,
    .state_size = sizeof(struct loop),
    .frame = frame,
    .dissect = dissect,
};
