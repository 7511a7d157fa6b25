#include "dissectors/profibus/profibus.h"

#include "core/checksum.h"
#include "dissectors/summary.h"

FIELD(field_delimiter, "profibus.delimiter", "Start delimiter");
FIELD(field_length, "profibus.length", "Length");
FIELD(field_destination, "profibus.destination", "Destination");
FIELD(field_source, "profibus.source", "Source");
FIELD(field_control, "profibus.control", "Frame control");
FIELD(field_dsap, "profibus.dsap", "Destination SAP");
FIELD(field_ssap, "profibus.ssap", "Source SAP");
FIELD(field_data, "profibus.data", "Data");
FIELD(field_check, "profibus.check", "Check byte");

enum { HAS_SAP = 0x80, IS_REQUEST = 0x40, FDL_STATUS = 9, BROADCAST = 127 };

static const struct code_name delimiters[] = {
    {SD1, "SD1, no data"}, {SD2, "SD2, variable length"},        {SD3, "SD3, eight bytes"},
    {SD4, "SD4, token"},   {SHORT_ACK, "short acknowledgement"}, {0, NULL}};

static const struct code_name services[] = {
    {55, "Set_Slave_Add"},  {56, "Rd_Inp"},  {57, "Rd_Outp"},
    {58, "Global_Control"}, {59, "Get_Cfg"}, {60, "Slave_Diag"},
    {61, "Set_Prm"},        {62, "Chk_Cfg"}, {0, NULL}};

static unsigned take_station(struct cursor *in, struct record *out, const struct field_name *name,
                             bool *has_sap)
{
    struct field *field = take_unsigned(in, out, name, 1);
    *has_sap = (field->integer & HAS_SAP) != 0;
    field->integer &= ~HAS_SAP;
    return (unsigned)field->integer;
}

static void dissect_body(struct profibus *bus, profibus_passenger *passenger, struct cursor *in,
                         struct record *out)
{
    bool has_dsap;
    bool has_ssap;
    unsigned destination = take_station(in, out, &field_destination, &has_dsap);
    unsigned source = take_station(in, out, &field_source, &has_ssap);
    int64_t control = take_hex(in, out, &field_control, 1)->integer;
    int64_t dsap = has_dsap ? take_unsigned(in, out, &field_dsap, 1)->integer : -1;
    int64_t ssap = has_ssap ? take_unsigned(in, out, &field_ssap, 1)->integer : -1;

    bool request = (control & IS_REQUEST) != 0;
    out->kind = KIND_REPLY;
    if (request) {
        *bus = (struct profibus){record_ask(out), destination, source};
    } else if (out->suspect || (source == bus->station && destination == bus->master)) {
        record_answer(out, &bus->request);
    }
    if (!request || destination == BROADCAST) {
        bus->request.n = 0;
    }
    text_integer(&out->address, request ? destination : source);

    bool exchange = !has_dsap && !has_ssap && cursor_left(in) > 0;
    if (exchange && passenger != NULL && passenger(!request, in, out)) {
        return;
    }
    const char *service = name_of_code(services, request ? dsap : ssap);
    text_add(&out->summary, service != NULL                ? service
                            : exchange                     ? "Data_Exchange"
                            : !request                     ? "Response"
                            : (control & 15) == FDL_STATUS ? "FDL_Status"
                                                           : "Request");
    summarise(out, 0, "data", take_rest(in, out, &field_data));
}

void profibus_dissect(struct profibus *bus, profibus_passenger *passenger, struct cursor *in,
                      struct record *out)
{
    out->protocol = "profibus";
    struct field *delimiter = take_code(in, out, &field_delimiter, delimiters);
    delimiter->hex_digits = 2;
    if (delimiter->integer == SHORT_ACK) {
        record_answer(out, &bus->request);
        if (out->request != 0) {
            text_integer(&out->address, bus->station);
        }
        text_add(&out->summary, "acknowledged");
        bus->request.n = 0;
        return;
    }
    if (delimiter->integer == SD4) {
        out->kind = KIND_CONTROL;
        summarise(out, 0, "token to", take_unsigned(in, out, &field_destination, 1));
        text_reading(&out->address, take_unsigned(in, out, &field_source, 1));
        bus->request.n = 0;
        return;
    }
    if (delimiter->integer == SD2) {
        if (take_unsigned(in, out, &field_length, 1)->integer != cursor_u8(in)) {
            find_malformed(out, "the two length bytes differ");
        }
        cursor_skip(in, 1);
    }
    bool whole = out->source.kind == CHUNK_FRAME && cursor_left(in) >= 2;
    struct cursor body = cursor_part(in, cursor_left(in) - (whole ? 2 : 0));
    uint8_t expected = sum_of(cursor_rest(&body), cursor_left(&body));
    if (whole && cursor_peek(in, 0) != expected) {
        out->suspect = true;
    } else if (whole && cursor_peek(in, 1) != END_DELIMITER) {
        find_malformed(out, "the end delimiter is not 16");
    }
    dissect_body(bus, passenger, &body, out);
    if (whole) {
        record_check(out, take_hex(in, out, &field_check, 1), expected);
    }
}

static void dissect(void *state, struct cursor *in, struct record *out)
{
    profibus_dissect(state, NULL, in, out);
}

const struct protocol profibus_protocol = {
    .name = "profibus",
    .title = "PROFIBUS DP",
    .settings = {19200, {8, 'E', 1}},
    .detected = true,
    .state_size = sizeof(struct profibus),
    .frame = profibus_frame,
    .dissect = dissect,
};
