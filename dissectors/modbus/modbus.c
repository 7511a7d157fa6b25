#include "dissectors/modbus/modbus.h"

#include "dissectors/modbus/data.h"
#include "dissectors/summary.h"

#include <string.h>

FIELD(field_address, "modbus.address", "Address");
TOPIC_FIELD(field_function, "modbus.function", "Function");
FIELD(field_exception, "modbus.exception", "Exception");
TOPIC_FIELD(field_first, "modbus.first", "First address");
TOPIC_FIELD(field_count, "modbus.count", "Count");
FIELD(field_byte_count, "modbus.byte_count", "Byte count");
TEXT_FIELD(field_data, "modbus.data", "Data");
FIELD(field_crc, "modbus.crc", "CRC");

enum { BROADCAST = 0, ACKNOWLEDGE = 5 };
enum { WRITE_COIL = 5, WRITE_REGISTER = 6, WRITE_COILS = 15, WRITE_REGISTERS = 16 };

static const struct code_name exceptions[] = {{1, "illegal function"},
                                              {2, "illegal data address"},
                                              {3, "illegal data value"},
                                              {4, "device failure"},
                                              {ACKNOWLEDGE, "accepted, still working"},
                                              {6, "device busy"},
                                              {7, "negative acknowledge"},
                                              {8, "memory parity error"},
                                              {10, "gateway path unavailable"},
                                              {11, "the gateway's target did not answer"},
                                              {0, NULL}};

static enum modbus_area area_of(unsigned function)
{
    return function == 2                                                        ? DISCRETE_INPUTS
           : function == 4                                                      ? INPUT_REGISTERS
           : function == 1 || function == WRITE_COIL || function == WRITE_COILS ? COILS
                                                                                : HOLDING_REGISTERS;
}

static void take_first(struct modbus_block *block, struct cursor *in, struct record *out)
{
    struct field *first = take_unsigned(in, out, &field_first, 2);
    block->first = (unsigned)first->integer;
    block->count = 1;
    first->text = record_numbered(out, "number ", modbus_number(block->area, block->first), "");
}

static void take_extent(struct modbus_block *block, struct cursor *in, struct record *out)
{
    take_first(block, in, out);
    block->count = (unsigned)take_unsigned(in, out, &field_count, 2)->integer;
    text_char(&out->summary, ' ');
    text_integer(&out->summary, modbus_number(block->area, block->first));
    if (block->count > 1) {
        text_add(&out->summary, " to ");
        text_integer(&out->summary, modbus_number(block->area, block->first + block->count - 1));
    }
}

static void take_counted_values(const struct modbus_block *block, struct cursor *in,
                                struct record *out)
{
    size_t expected = block->area <= DISCRETE_INPUTS ? (block->count + 7) / 8 : 2 * block->count;
    if ((size_t)take_unsigned(in, out, &field_byte_count, 1)->integer != expected) {
        out->role.flaw = out->suspect ? FLAW_NONE : FLAW_WRONG_COUNT;
        add_malformed_finding(out, "the byte count does not fit the number of values");
    }
    modbus_take_values(block, in, out);
}

/* A write of one value is answered with a copy of itself. */
static void take_single_write(struct modbus_block *block, unsigned function, struct cursor *in,
                              struct record *out)
{
    take_first(block, in, out);
    text_add(&out->summary, block->from_device ? "written: " : "");
    if (function == WRITE_COIL) {
        modbus_take_one_coil(block, in, out);
    } else {
        modbus_take_values(block, in, out);
    }
}

static void dissect_request(struct modbus_block *block, unsigned function, struct cursor *in,
                            struct record *out)
{
    if (function == WRITE_COIL || function == WRITE_REGISTER) {
        take_single_write(block, function, in, out);
    } else if (function <= 4 || function == WRITE_COILS || function == WRITE_REGISTERS) {
        take_extent(block, in, out);
        if (function >= WRITE_COILS) {
            take_counted_values(block, in, out);
        }
    }
}

/* The reply does not repeat what was written, so it is learned from the request, without showing
 * it. */
static void learn_written(const struct modbus_bus_state *bus_state,
                          const struct modbus_block *block, struct record *out)
{
    struct record_mark mark = record_mark(out);
    struct cursor written = cursor_on(bus_state->request, bus_state->request_length - 2);
    cursor_skip(&written, 7);
    modbus_take_values(block, &written, out);
    record_rewind(out, &mark);
}

static void dissect_exception(struct cursor *in, struct record *out)
{
    const struct field *code = take_code(in, out, &field_exception, exceptions);
    if (code->integer == ACKNOWLEDGE) {
        summarise_states(out, code->text);
    } else {
        add_refusal_finding(out, code->text != NULL ? code->text : "refused", "exception %d",
                            (int)code->integer);
    }
}

static void dissect_reply(struct modbus *bus, struct modules *modules, struct modbus_block *block,
                          unsigned function, struct cursor *in, struct record *out)
{
    const uint8_t *asked = bus->bus_state.request;
    bool knows_request = out->request != 0 && !bus->request_suspect && asked[1] == function;
    if (function == WRITE_COIL || function == WRITE_REGISTER) {
        take_single_write(block, function, in, out);
    } else if (function == WRITE_COILS || function == WRITE_REGISTERS) {
        text_add(&out->summary, "written:");
        take_extent(block, in, out);
        if (knows_request && function == WRITE_REGISTERS) {
            learn_written(&bus->bus_state, block, out);
        }
    } else if (function <= 4 && knows_request) {
        block->first = (unsigned)asked[2] << 8 | asked[3];
        block->count = (unsigned)asked[4] << 8 | asked[5];
        struct cursor data = *in;
        if (function >= 3 && !out->suspect && cursor_skip(&data, 1)) {
            modbus_identify(&bus->identities, modules->setup->catalog, block, &data);
        }
        take_counted_values(block, in, out);
    } else {
        text_add(&out->summary, function <= 4 ? "values of a request not seen" : "reply");
    }
}

static bool answers(const struct modbus *bus, const struct chunk *frame)
{
    return bus->bus_state.awaits_reply && frame->length >= 2 &&
           frame->bytes[0] == bus->bus_state.request[0] &&
           (frame->bytes[1] & 0x7F) == bus->bus_state.request[1];
}

static int64_t delay_of(const struct modbus *bus, const struct chunk *frame)
{
    return frame->time != NO_TIME && bus->request.end_time != NO_TIME
               ? frame->time - bus->request.end_time
               : NO_TIME;
}

/* Where the length fits both, the open request, the line and the time decide. */
static bool is_reply(const struct modbus *bus, struct record *out)
{
    const struct chunk *frame = &out->source;
    size_t length =
        frame->length + (frame->kind == CHUNK_CUT_FRAME &&
                         modbus_flaw(frame->bytes, frame->length, true) == FLAW_LAST_BYTE_LOST);
    bool fits_reply = modbus_fits(frame->bytes, length, true);
    if (fits_reply != modbus_fits(frame->bytes, length, false)) {
        return fits_reply;
    }
    if (bus->has_two_lines) {
        return strcmp(frame->line, bus->request_line) != 0;
    }
    bool same = frame->length == bus->bus_state.request_length &&
                memcmp(frame->bytes, bus->bus_state.request, frame->length) == 0;
    if (out->suspect || !answers(bus, frame)) {
        return out->suspect && bus->bus_state.awaits_reply && !same;
    }
    if (!same || frame->bytes[1] <= 4) {
        return frame->bytes[1] <= 4 ? !same : frame->bytes[1] > WRITE_REGISTER;
    }
    enum copy_kind kind =
        strcmp(frame->line, bus->request_line) != 0
            ? COPY_IS_REPLY
            : modbus_judge_copy(&bus->timing, frame->bytes[0], delay_of(bus, frame));
    out->role.may_be_repeat = kind == COPY_IS_EITHER;
    return kind != COPY_IS_REPEAT;
}

static void note_request(struct modbus *bus, struct record *out)
{
    const struct chunk *frame = &out->source;
    if (!out->suspect) {
        bool was_unanswered = bus->bus_state.awaits_reply && !bus->request_suspect;
        modbus_time_request(&bus->timing, frame, was_unanswered ? bus->bus_state.request[0] : -1);
    }
    bus->request = record_as_request(out);
    out->expects = frame->bytes[0] == BROADCAST ? EXPECTS_NOTHING : EXPECTS_REPLY;
    bus->request_suspect = out->suspect;
    bus->bus_state.request_length = min_size(frame->length, MODBUS_MAX_FRAME_LENGTH);
    memcpy(bus->bus_state.request, frame->bytes, bus->bus_state.request_length);
    bus->bus_state.awaits_reply = frame->bytes[0] != BROADCAST;
    if (!out->suspect) {
        TEXT_COPY(bus->request_line, frame->line);
    }
}

static void note_reply(struct modbus *bus, struct record *out)
{
    out->kind = KIND_REPLY;
    if (answers(bus, &out->source) ||
        (bus->bus_state.awaits_reply && (out->suspect || bus->request_suspect))) {
        record_as_reply(out, &bus->request);
        if (out->role.may_be_repeat) {
            bus->timing.doubtful_delay = out->latency != NO_TIME ? out->latency : 0;
        } else if (!out->suspect && !bus->request_suspect) {
            modbus_time_reply(&bus->timing, out->source.bytes[0], out->latency,
                              modbus_fits(out->source.bytes, out->source.length, false));
        }
        bus->bus_state.awaits_reply = false;
        bus->has_two_lines =
            out->suspect ? bus->has_two_lines : strcmp(out->source.line, bus->request_line) != 0;
    }
}

void modbus_dissect(struct modbus *bus, struct modules *modules, struct cursor *in,
                    struct record *out)
{
    bool whole = out->source.kind == CHUNK_FRAME && cursor_left(in) >= 4;
    out->protocol = "modbus";
    struct cursor body = cursor_part(in, cursor_left(in) - (whole ? 2 : 0));
    struct cursor trailer = *in;
    uint16_t sent_crc = whole ? (uint16_t)cursor_little(&trailer, 2) : 0;
    uint16_t crc =
        out->source.variant == MODBUS_INTACT_RTU ? sent_crc : modbus_crc(in->bytes, body.end);
    out->suspect |= !whole || sent_crc != crc;
    bool reply = is_reply(bus, out);
    (reply ? note_reply : note_request)(bus, out);
    bus->timing.last_end_time = out->source.end_time;

    uint8_t address = (uint8_t)take_unsigned(&body, out, &field_address, 1)->integer;
    struct field *function = take_unsigned(&body, out, &field_function, 1);
    bool exception = function->integer >= MODBUS_EXCEPTION;
    unsigned number = (unsigned)with_mask(function, 0x7F)->integer;
    function->text =
        modbus_function_name(number) != NULL ? modbus_function_name(number) : "Vendor's function";
    if (address == BROADCAST) {
        text_add(&out->address, "all");
    } else {
        text_integer(&out->address, address);
    }
    text_integer(&out->summary, number);
    text_char(&out->summary, ' ');
    text_add(&out->summary, out->role.may_be_repeat ? "a reply or a repeat"
                            : !reply || exception   ? function->text
                                                    : "");

    struct modbus_block block = {module_at(modules, address), area_of(number), 0, 0,
                                 reply && !out->role.may_be_repeat};
    if (exception) {
        dissect_exception(&body, out);
    } else if (reply) {
        dissect_reply(bus, modules, &block, number, &body, out);
    } else {
        dissect_request(&block, number, &body, out);
    }
    summarise_data(&body, out, &field_data);
    if (whole) {
        record_check(out, set_integer(take_hex(in, out, &field_crc, 2), sent_crc), crc);
    }
    if (out->check != CHECK_OK) {
        out->role.flaw = modbus_flaw(out->source.bytes, out->source.length, !whole);
        summarise_states(out, out->role.flaw == FLAW_CRC_SWAPPED ? "the two CRC bytes are swapped"
                                                                 : NULL);
    }
    note_pause_in_frame(out);
    out->device = module_name(block.module);
    if (out->check == CHECK_OK) {
        bus->bus_state.any_heard = bus->bus_state.heard[address] = true;
    }
}

struct modbus_line {
    struct modbus bus;
    struct modules modules;
};

static void start(void *state, const struct setup *setup)
{
    struct modbus_line *line = state;
    line->modules.setup = setup;
}

static struct framing frame(const void *state, const struct window *window)
{
    const struct modbus_line *line = state;
    return modbus_frame(&line->bus.bus_state, window, true);
}

static void dissect(void *state, struct cursor *in, struct record *out)
{
    struct modbus_line *line = state;
    modbus_dissect(&line->bus, &line->modules, in, out);
}

static bool read_address(const char *text, uint64_t *address)
{
    uint32_t number;
    bool valid = digits_parse_string(text, 10, &number) && number <= UINT8_MAX;
    *address = number;
    return valid;
}

/* It is not detected by itself: `adam` finds the same frames, and any ASCII ones among them. */
const struct protocol modbus_protocol = {
    .name = "modbus",
    .title = "Modbus RTU",
    .timeout = 500 * MILLISECOND,
    .settings = {9600, {8, 'N', 1}},
    .state_size = sizeof(struct modbus_line),
    .start = start,
    .frame = frame,
    .dissect = dissect,
    .turn = modbus_turn,
    .answers = modbus_answers,
    .read_address = read_address,
    .address_example = "a decimal number such as 17",
    .check_settings = module_check_settings,
};
