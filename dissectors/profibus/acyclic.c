/*
 * DP-V1:  function  slot  index  length  data
 * error:  function + 80  decode  code  detail
 */
#include "dissectors/profibus/profibus.h"
#include "dissectors/profibus/record_errors.h"
#include "dissectors/summary.h"

TOPIC_FIELD(field_function, "profibus.dpv1.function", "DP-V1 function");
TOPIC_FIELD(field_slot, "profibus.dpv1.slot", "Slot");
TOPIC_FIELD(field_index, "profibus.dpv1.index", "Index");
FIELD(field_length, "profibus.dpv1.length", "Length");
FIELD(field_decode, "profibus.dpv1.error_decode", "Error decode");
FIELD(field_error, "profibus.dpv1.error", "Error");
FIELD(field_detail, "profibus.dpv1.error_detail", "Error detail");
TEXT_FIELD(field_data, "profibus.data", "Data");

enum { READ = 0x5E, WRITE = 0x5F, IS_ERROR = 0x80, CLASS_2_SAP = 50, CLASS_1_SAP = 51 };

static const struct code_name functions[] = {{READ, "read"},
                                             {WRITE, "write"},
                                             {0x5C, "alarm"},
                                             {0x57, "initiate"},
                                             {0x58, "abort"},
                                             {0x48, "idle"},
                                             {0x56, "resource manager"},
                                             {0x51, "data transport"},
                                             {0, NULL}};

static void take_error(struct cursor *in, struct record *out)
{
    bool standard = take_hex(in, out, &field_decode, 1)->integer == RECORD_ERROR_DECODE;
    struct field *error = take_hex(in, out, &field_error, 1);
    error->text = standard ? name_of_code(record_errors, error->integer) : NULL;
    take_hex(in, out, &field_detail, 1);
    add_refusal_finding(out, error->text, "error %02X", (unsigned)error->integer);
}

const char *profibus_dissect_acyclic(const struct telegram *telegram, struct cursor *in,
                                     struct record *out)
{
    if (telegram->master_sap != CLASS_1_SAP && telegram->master_sap != CLASS_2_SAP) {
        return NULL;
    }
    if (cursor_left(in) == 0) {
        text_add(&out->summary, "DP-V1 poll");
        return "DP-V1";
    }
    struct profibus_station *station = telegram->station;
    struct field *function = take_hex(in, out, &field_function, 1);
    bool failed = (function->integer & IS_ERROR) != 0;
    int64_t code = function->integer & ~IS_ERROR;
    function->text = name_of_code(functions, code);
    bool has_record = code == READ || code == WRITE;
    if (failed) {
        take_error(in, out);
        has_record = has_record && station->acyclic.open;
    } else if (has_record) {
        station->acyclic.slot = (unsigned)take_unsigned(in, out, &field_slot, 1)->integer;
        station->acyclic.index = (unsigned)take_unsigned(in, out, &field_index, 1)->integer;
        size_t length = (size_t)take_unsigned(in, out, &field_length, 1)->integer;
        if (in->failed || (telegram->is_request == (code == WRITE) && length != cursor_left(in))) {
            add_malformed_finding(out, "the DP-V1 length does not match the data");
        }
    }
    station->acyclic.open = telegram->is_request;
    struct acyclic access = {station->acyclic.slot << 8 | station->acyclic.index, code == WRITE,
                             !telegram->is_request, failed};
    if (!has_record || !binding_dissect_acyclic(telegram->binding, &access, in, out)) {
        text_add(&out->summary, "DP-V1 ");
        text_reading(&out->summary, function);
        if (has_record) {
            text_format(&out->summary, " slot %u index %u%s", station->acyclic.slot,
                        station->acyclic.index, cursor_left(in) > 0 ? ":" : "");
        }
        summarise_rest(in, out, &field_data);
    }
    return "DP-V1";
}
