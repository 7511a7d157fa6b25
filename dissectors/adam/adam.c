/* ADAM ASCII: requests and replies, the checksum, and the everyday commands. */
#include "core/checksum.h"
#include "dissectors/adam/frame.h"
#include "dissectors/summary.h"

#include <string.h>

FIELD(field_lead, "adam.lead", "Lead character");
FIELD(field_address, "adam.address", "Address");
FIELD(field_command, "adam.command", "Command");
FIELD(field_channel, "adam.channel", "Channel");
FIELD(field_value, "adam.value", "Value");
FIELD(field_name, "adam.module_name", "Module name");
FIELD(field_range, "adam.range", "Range code");
FIELD(field_baud, "adam.baud", "Baud rate");
FIELD(field_format, "adam.format", "Format byte");
FIELD(field_data, "adam.data", "Data");
FIELD(field_checksum, "adam.checksum", "Checksum");

enum command { OTHER, READ_ALL, READ_ONE, READ_CONFIGURATION, READ_NAME };

static const struct code_name command_names[] = {{READ_ALL, "Read analog inputs"},
                                                 {READ_ONE, "Read one analog input"},
                                                 {READ_CONFIGURATION, "Read configuration"},
                                                 {READ_NAME, "Read module name"},
                                                 {0, NULL}};

static const struct code_name baud_codes[] = {
    {3, "1200 baud"},  {4, "2400 baud"},  {5, "4800 baud"},    {6, "9600 baud"}, {7, "19200 baud"},
    {8, "38400 baud"}, {9, "57600 baud"}, {10, "115200 baud"}, {0, NULL}};

struct bus {
    struct adam_habits habits;
    struct request request;
    enum command command;
    unsigned address;
    int channel;
    bool checksummed[256];
};

static bool ends_in_checksum(const struct cursor *body)
{
    uint32_t sum = 0;
    return body->end >= 3 && digits_parse(body->bytes + body->end - 2, 2, 16, &sum) &&
           sum == sum_of(body->bytes, body->end - 2);
}

static void dissect_request(struct bus *bus, int lead, struct cursor *in, struct record *out)
{
    int letter = cursor_left(in) == 1 ? cursor_peek(in, 0) : 0;
    bus->command = lead == '#' && cursor_left(in) == 0 ? READ_ALL
                   : lead == '#' && is_hex(letter)     ? READ_ONE
                   : lead == '$' && letter == '2'      ? READ_CONFIGURATION
                   : lead == '$' && letter == 'M'      ? READ_NAME
                                                       : OTHER;
    const char *name = name_of_code(command_names, bus->command);
    text_ascii(&out->summary, in->bytes, in->end);
    text_format(&out->summary, " %s", name != NULL ? name : "");
    bus->channel = 0;
    if (bus->command == READ_ONE) {
        bus->channel = (int)take_digits(in, out, &field_channel, 1, 16)->integer;
    } else {
        take_ascii(in, out, &field_command, cursor_left(in))->text = name;
    }
}

static void take_values(int channel, struct cursor *in, struct record *out)
{
    while (cursor_peek(in, 0) == '+' || cursor_peek(in, 0) == '-') {
        size_t length = 1;
        while (is_digit(cursor_peek(in, length)) || cursor_peek(in, length) == '.') {
            length++;
        }
        struct decimal value;
        if (!decimal_parse(cursor_rest(in), length, &value)) {
            return;
        }
        struct field *field = set_decimal(take_span(in, out, &field_value, length), value);
        field->name = record_format(out, "adam.ch%d", channel);
        field->label = record_format(out, "Channel %d", channel++);
        summarise(out, 0, field->name + strlen("adam."), field);
    }
}

static void dissect_reply(const struct bus *bus, int lead, struct cursor *in, struct record *out)
{
    enum command command = out->request != 0 ? bus->command : OTHER;
    if (lead == '>') {
        take_values(command == READ_ONE ? bus->channel : 0, in, out);
    } else if (lead == '?') {
        text_add(&out->summary, "refused");
        record_find(out, FINDING_REFUSED, SEVERITY_WARNING, "the module calls the command invalid");
    } else if (command == READ_NAME) {
        take_digits(in, out, &field_address, 2, 16);
        summarise(out, 0, "module", take_ascii(in, out, &field_name, cursor_left(in)));
    } else if (command == READ_CONFIGURATION) {
        take_digits(in, out, &field_address, 2, 16);
        summarise(out, 0, "range", take_digits(in, out, &field_range, 2, 16));
        struct field *baud = take_digits(in, out, &field_baud, 2, 16);
        baud->text = name_of_code(baud_codes, baud->integer);
        summarise(out, 0, NULL, baud);
        summarise(out, 0, "format", take_digits(in, out, &field_format, 2, 16));
    }
    if (cursor_left(in) > 0) {
        summarise(out, 0, "data", take_ascii(in, out, &field_data, cursor_left(in)));
    }
    if (out->summary.length == 0) {
        text_add(&out->summary, "accepted");
    }
}

static void dissect(void *state, struct cursor *in, struct record *out)
{
    struct bus *bus = state;
    int lead = cursor_peek(in, 0);
    bool request = adam_is_request_lead(lead);
    bool line_feed = in->bytes[in->end - 1] == '\n';
    bus->habits.omits_line_feed[request] = !line_feed;
    if (lead == '\n') {
        out->kind = KIND_CONTROL;
        text_add(&out->summary, "line feed");
        return;
    }
    in->end -= line_feed;
    in->end -= in->bytes[in->end - 1] == '\r' && in->end > 1;
    take_ascii(in, out, &field_lead, 1);

    if (request && cursor_peek(in, 0) == '*') {
        record_ask(out);
        bus->request.n = 0;
        text_add(&out->address, "all");
        text_ascii(&out->summary, in->bytes, in->end);
        return;
    }
    if (request) {
        bus->request = record_ask(out);
        bus->address = (unsigned)take_digits(in, out, &field_address, 2, 16)->integer;
        bus->checksummed[bus->address] |= cursor_left(in) >= 2 && ends_in_checksum(in);
    } else {
        record_answer(out, &bus->request);
        bus->request.n = 0;
    }
    bool addressed = request || out->request != 0;
    if (addressed) {
        text_format(&out->address, "%02X", bus->address);
    }
    bool checksummed = addressed && bus->checksummed[bus->address] && cursor_left(in) >= 2 &&
                       out->source.kind == CHUNK_FRAME;
    struct cursor body = cursor_part(in, cursor_left(in) - (checksummed ? 2 : 0));
    if (request) {
        dissect_request(bus, lead, &body, out);
    } else {
        dissect_reply(bus, lead, &body, out);
    }
    if (checksummed) {
        record_check(out, take_digits(in, out, &field_checksum, 2, 16),
                     sum_of(in->bytes, body.end));
    }
}

static struct framing frame(const void *state, const struct window *window)
{
    const struct bus *bus = state;
    return adam_frame(&bus->habits, window);
}

const struct protocol adam_protocol = {
    .name = "adam",
    .title = "Advantech ADAM-4000 ASCII commands",
    .settings = {9600, {8, 'N', 1}},
    .detected = true,
    .state_size = sizeof(struct bus),
    .frame = frame,
    .dissect = dissect,
};
