/* ANSI X3.28 polling and selecting: who sent each frame, and the identifier and its value. */
#include "core/checksum.h"
#include "dissectors/summary.h"
#include "dissectors/x328/frame.h"

#include <string.h>

FIELD(field_control, "x328.control", "Control character");
FIELD(field_address, "x328.address", "Address");
FIELD(field_area, "x328.area", "Memory area");
FIELD(field_group, "x328.whole_group", "Whole group");
FIELD(field_identifier, "x328.identifier", "Identifier");
FIELD(field_value, "x328.value", "Value");
FIELD(field_check, "x328.check", "Check byte");

enum phase { IDLE, POLLED, BLOCK_READ, WRITTEN, SELECTED };

struct link {
    enum phase phase;
    struct request request;
    char address[ADDRESS_SIZE];
};

static void take_address(struct link *link, struct cursor *in, struct record *out)
{
    cursor_skip(in, 1);
    TEXT_COPY(link->address, take_ascii(in, out, &field_address, 2)->string);
}

static void take_area(struct cursor *in, struct record *out)
{
    if (cursor_peek(in, 0) == 'K' && is_digit(cursor_peek(in, 1))) {
        cursor_skip(in, 1);
        text_format(&out->summary, "K%d ", (int)take_digits(in, out, &field_area, 1, 10)->integer);
    }
}

static void dissect_poll(struct link *link, struct cursor *in, struct record *out)
{
    in->end -= cursor_left(in) > 0 && in->bytes[in->end - 1] == ENQ;
    text_add(&out->summary, "read ");
    take_area(in, out);
    if (cursor_left(in) > 2 && memcmp(cursor_rest(in), "PG", 2) == 0) {
        set_boolean(take_span(in, out, &field_group, 2), true);
        text_add(&out->summary, "group from ");
    }
    text_add(&out->summary, take_ascii(in, out, &field_identifier, cursor_left(in))->string);
    link->request = record_ask(out);
    link->phase = POLLED;
}

static void dissect_block(struct link *link, struct cursor *in, struct record *out)
{
    bool write = link->phase == WRITTEN || link->phase == SELECTED;
    cursor_skip(in, 1);
    bool whole = out->source.kind == CHUNK_FRAME && cursor_left(in) >= 2;
    struct cursor text = cursor_part(in, cursor_left(in) - (whole ? 2 : 0));
    uint8_t expected = xor_of(cursor_rest(&text), cursor_left(&text) + whole);

    text_add(&out->summary, write ? "write " : "");
    take_area(&text, out);
    text_format(&out->summary, "%s = ", take_ascii(&text, out, &field_identifier, 2)->string);
    struct decimal number;
    bool numeric = decimal_parse(cursor_rest(&text), cursor_left(&text), &number);
    struct field *value = take_ascii(&text, out, &field_value, cursor_left(&text));
    text_reading(&out->summary, numeric ? set_decimal(value, number) : value);
    if (whole) {
        cursor_skip(in, 1);
        record_check(out, take_hex(in, out, &field_check, 1), expected);
    }
    if (write) {
        link->request = record_ask(out);
    } else {
        record_answer(out, &link->request);
        link->request.n = 0;
    }
    link->phase = write ? WRITTEN : BLOCK_READ;
}

static void dissect_control(struct link *link, struct cursor *in, struct record *out)
{
    static const struct code_name names[] = {{EOT, "EOT"}, {ACK, "ACK"}, {NAK, "NAK"}, {0, NULL}};
    const struct field *control = take_code(in, out, &field_control, names);
    bool eot = control->integer == EOT;
    text_reading(&out->summary, control);
    out->kind = KIND_CONTROL;
    if ((link->phase == WRITTEN && !eot) || (link->phase == POLLED && eot)) {
        record_answer(out, &link->request);
        link->phase = SELECTED;
    } else if (link->phase == BLOCK_READ && !eot) {
        link->request = record_ask(out);
        link->phase = POLLED;
    }
    if (out->kind == KIND_REPLY && control->integer == NAK) {
        record_find(out, FINDING_REFUSED, SEVERITY_WARNING, "the device refused the write");
    }
    if (eot) {
        link->phase = IDLE;
        link->request.n = 0;
    }
}

static void dissect(void *state, struct cursor *in, struct record *out)
{
    struct link *link = state;
    if (cursor_left(in) == 1) {
        dissect_control(link, in, out);
    } else if (cursor_peek(in, 0) == STX) {
        dissect_block(link, in, out);
    } else {
        take_address(link, in, out);
        if (cursor_peek(in, 0) == STX) {
            link->phase = SELECTED;
            dissect_block(link, in, out);
        } else {
            dissect_poll(link, in, out);
        }
    }
    text_add(&out->address, link->address);
    if (link->phase == IDLE) {
        link->address[0] = '\0';
    }
}

static struct framing frame(const void *state, const struct window *window)
{
    (void)state;
    return x328_frame(window);
}

const struct protocol x328_protocol = {
    .name = "x328",
    .title = "ANSI X3.28 polling and selecting",
    .settings = {9600, {8, 'N', 1}},
    .detected = true,
    .state_size = sizeof(struct link),
    .frame = frame,
    .dissect = dissect,
};
