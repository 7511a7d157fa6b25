/*
 * Mettler-Toledo SAI on PROFIBUS DP. The floating-point block opens every format:
 *
 * to the device:    float   channel mask   command
 * from the device:  float   status         response
 */
#include "dissectors/profibus/profibus.h"
#include "dissectors/summary.h"

FIELD(field_argument, "sai.argument", "Argument");
FIELD(field_mask, "sai.channel_mask", "Channel mask");
FIELD(field_command, "sai.command", "Command");
FIELD(field_value, "sai.value", "Value");
FIELD(field_status, "sai.status", "Device status");
FIELD(field_heartbeat, "sai.status.heartbeat", "Heartbeat");
FIELD(field_data_ok, "sai.status.data_ok", "Data OK");
FIELD(field_red_alert, "sai.status.red_alert", "RedAlert");
FIELD(field_zero, "sai.status.center_of_zero", "Center of zero");
FIELD(field_motion, "sai.status.motion", "Motion");
FIELD(field_net, "sai.status.net_mode", "Net mode");
FIELD(field_response, "sai.response", "Response");
FIELD(field_blocks, "sai.data", "Further blocks");

enum { DATA_OK = 0x08, RED_ALERT = 0x10, FAILED = 0x8000, CODE = 0x7FF };

static const struct flag status_bits[] = {{0x04, &field_heartbeat},
                                          {DATA_OK, &field_data_ok},
                                          {RED_ALERT, &field_red_alert},
                                          {0x20, &field_zero},
                                          {0x40, &field_motion},
                                          {0x80, &field_net},
                                          {0, NULL}};

static const struct code_name commands[] = {
    {0, "default value"}, {1, "gross weight"}, {2, "tare weight"},   {3, "net weight"},
    {201, "preset tare"}, {400, "tare"},       {401, "zero"},        {402, "clear tare"},
    {403, "tare now"},    {404, "zero now"},   {2047, "in process"}, {0, NULL}};

static struct field *take_word(struct cursor *in, struct record *out, const struct field_name *name)
{
    struct field *word = take_unsigned(in, out, name, 2);
    word->text =
        (word->integer & FAILED) != 0 ? NULL : name_of_code(commands, word->integer & CODE);
    return word;
}

static void dissect_inputs(struct cursor *in, struct record *out)
{
    const struct field *value = take_float(in, out, &field_value);
    struct field *status = take_hex(in, out, &field_status, 2);
    add_flags(out, status, status_bits);
    const struct field *response = take_word(in, out, &field_response);
    summarise(out, 0, response->text != NULL ? response->text : "value", value);
    summarise_states(out, status->text);
    if ((response->integer & FAILED) != 0) {
        record_find(out, FINDING_REFUSED, SEVERITY_WARNING, "the command failed (error %d)",
                    (int)(response->integer & CODE));
    }
    if ((status->integer & RED_ALERT) != 0) {
        record_find(out, FINDING_DEVICE_FAULT, SEVERITY_ERROR, "RedAlert: the weight is not valid");
    }
}

static bool dissect_image(bool from_device, struct cursor *in, struct record *out)
{
    size_t size = cursor_left(in);
    if (size != 8 && size != 16 && size != 64) {
        return false;
    }
    out->protocol = "sai";
    if (from_device) {
        dissect_inputs(in, out);
    } else {
        take_float(in, out, &field_argument);
        take_hex(in, out, &field_mask, 2);
        summarise(out, 0, "command", take_word(in, out, &field_command));
    }
    take_rest(in, out, &field_blocks);
    return true;
}

static void dissect(void *state, struct cursor *in, struct record *out)
{
    profibus_dissect(state, dissect_image, in, out);
}

const struct protocol sai_protocol = {
    .name = "sai",
    .title = "Mettler-Toledo SAI, on PROFIBUS DP",
    .settings = {19200, {8, 'E', 1}},
    .state_size = sizeof(struct profibus),
    .frame = profibus_frame,
    .dissect = dissect,
};
