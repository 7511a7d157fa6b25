/* The services of DP-V0. The station's SAP says which it is; Data_Exchange has none. */
#include "dissectors/profibus/diagnosis.h"
#include "dissectors/summary.h"

HEADER_TEXT_FIELD(USE_DATA, field_data, "profibus.data", "Data");
FIELD(field_ident, "profibus.ident", "Ident number");
FIELD(field_request, "profibus.prm", "Station settings");
FIELD(field_watchdog_on, "profibus.prm.watchdog_on", "Watchdog on");
FIELD(field_prm_freeze, "profibus.prm.freeze", "Freeze");
FIELD(field_prm_sync, "profibus.prm.sync", "Sync");
FIELD(field_unlock, "profibus.prm.unlock", "Unlock");
FIELD(field_lock, "profibus.prm.lock", "Lock");
FIELD(field_watchdog, "profibus.prm.watchdog", "Watchdog time");
FIELD(field_delay, "profibus.prm.min_delay", "Shortest answer delay");
FIELD(field_groups, "profibus.groups", "Groups");
TEXT_FIELD(field_user, "profibus.prm.user_data", "User parameters");
TEXT_FIELD(field_module, "profibus.cfg.module", "Module");
FIELD(field_inputs, "profibus.cfg.inputs", "Input bytes");
FIELD(field_outputs, "profibus.cfg.outputs", "Output bytes");
FIELD(field_global, "profibus.global", "Control command");
FIELD(field_clear, "profibus.global.clear", "Clear outputs");
FIELD(field_unfreeze, "profibus.global.unfreeze", "Unfreeze");
FIELD(field_freeze, "profibus.global.freeze", "Freeze");
FIELD(field_unsync, "profibus.global.unsync", "Unsync");
FIELD(field_sync, "profibus.global.sync", "Sync");
FIELD(field_new_address, "profibus.new_address", "New address");

enum sap {
    SET_SLAVE_ADD = 55,
    RD_INP,
    RD_OUTP,
    GLOBAL_CONTROL,
    GET_CFG,
    SLAVE_DIAG,
    SET_PRM,
    CHK_CFG
};

static const struct code_name services[] = {{SET_SLAVE_ADD, "Set_Slave_Add"},
                                            {RD_INP, "Rd_Inp"},
                                            {RD_OUTP, "Rd_Outp"},
                                            {GLOBAL_CONTROL, "Global_Control"},
                                            {GET_CFG, "Get_Cfg"},
                                            {SLAVE_DIAG, "Slave_Diag"},
                                            {SET_PRM, "Set_Prm"},
                                            {CHK_CFG, "Chk_Cfg"},
                                            {0, NULL}};

static const struct flag request_bits[] = {{0x08, &field_watchdog_on}, {0x10, &field_prm_freeze},
                                           {0x20, &field_prm_sync},    {0x40, &field_unlock},
                                           {0x80, &field_lock},        {0, NULL}};

static const struct flag global_bits[] = {{0x02, &field_clear},  {0x04, &field_unfreeze},
                                          {0x08, &field_freeze}, {0x10, &field_unsync},
                                          {0x20, &field_sync},   {0, NULL}};

/* settings  watchdog factors(2)  delay  ident(2)  groups  user parameters */
static void take_parameters(struct cursor *in, struct record *out)
{
    enum { WATCHDOG_ON = 0x08 };
    struct field *settings = take_hex(in, out, &field_request, 1);
    add_flags(out, settings, request_bits);
    struct field *watchdog = take_unsigned(in, out, &field_watchdog, 2);
    take_unsigned(in, out, &field_delay, 1)->unit = "bits";
    text_char(&out->summary, ' ');
    size_t start = out->summary.length;
    summarise(out, start, "ident", take_hex(in, out, &field_ident, 2));
    take_hex(in, out, &field_groups, 1);
    /* The first user byte of a DP-V1 station can change the time base from 10 ms to 1. */
    bool fine = cursor_left(in) >= 3 && (cursor_peek(in, 0) & 0x04) != 0;
    set_integer(watchdog, (watchdog->integer >> 8) * (watchdog->integer & 0xFF) * (fine ? 1 : 10))
        ->unit = "ms";
    if ((settings->integer & WATCHDOG_ON) != 0) {
        summarise(out, start, "watchdog", watchdog);
    } else {
        watchdog->text = "off";
        text_add(&out->summary, ", watchdog off");
    }
    take_rest(in, out, &field_user);
    summarise_states(out, settings->text);
}

static int64_t bytes_of(unsigned identifier, unsigned count_mask)
{
    return (int64_t)((identifier & count_mask) + 1) * ((identifier & 0x40) != 0 ? 2 : 1);
}

/* An identifier is one byte, or in the special form a header, length bytes and vendor bytes. */
static void take_configuration(struct cursor *in, struct record *out)
{
    int64_t all_inputs = 0;
    int64_t all_outputs = 0;
    while (cursor_left(in) > 0 && !in->failed) {
        struct cursor module = *in;
        unsigned identifier = cursor_u8(&module);
        int64_t outputs = (identifier & 0x20) != 0 ? bytes_of(identifier, 0x0F) : 0;
        int64_t inputs = (identifier & 0x10) != 0 ? bytes_of(identifier, 0x0F) : 0;
        if ((identifier & 0x30) == 0) {
            outputs = (identifier & 0x80) != 0 ? bytes_of(cursor_u8(&module), 0x3F) : 0;
            inputs = (identifier & 0x40) != 0 ? bytes_of(cursor_u8(&module), 0x3F) : 0;
            cursor_part(&module, (identifier & 0x0F) % 15); /* 15 also means no vendor bytes */
        }
        const char *sizes = record_format(out, "%d bytes in, %d out", (int)inputs, (int)outputs);
        take_bytes(in, out, &field_module, module.at - in->at)->text = sizes;
        in->failed = module.failed;
        all_inputs += inputs;
        all_outputs += outputs;
    }
    set_integer(record_field(out, &field_inputs, 0, 0), all_inputs);
    set_integer(record_field(out, &field_outputs, 0, 0), all_outputs);
    text_format(&out->summary, " %d bytes in, %d out", (int)all_inputs, (int)all_outputs);
}

static void take_global_control(struct cursor *in, struct record *out)
{
    struct field *command = take_hex(in, out, &field_global, 1);
    add_flags(out, command, global_bits);
    struct field *groups = take_hex(in, out, &field_groups, 1);
    groups->text = groups->integer == 0 ? "all" : NULL;
    text_format(&out->summary, " %s", command->text != NULL ? command->text : "operate");
    summarise(out, 0, "groups", groups);
}

static const char *dissect_exchange(const struct telegram *telegram, struct cursor *in,
                                    struct record *out)
{
    telegram->station->exchanging = telegram->station->exchanging || !telegram->is_request;
    struct image image = {!telegram->is_request, true, 1, in};
    if (!binding_dissect_image(telegram->binding, &image, out)) {
        bindings_watch(telegram->bindings, telegram->address, &image, out);
        text_add(&out->summary, cursor_left(in) == 0   ? "Data_Exchange"
                                : telegram->is_request ? "Data_Exchange outputs"
                                                       : "Data_Exchange inputs");
        summarise_rest(in, out, &field_data);
    }
    in->at = in->end;
    return "Data_Exchange";
}

const char *profibus_dissect_service(const struct telegram *telegram, struct cursor *in,
                                     struct record *out)
{
    if (telegram->sap == NO_SAP) {
        return dissect_exchange(telegram, in, out);
    }
    const char *service = name_of_code(services, telegram->sap);
    text_add(&out->summary, service != NULL ? service : "");
    if (service == NULL || cursor_left(in) == 0) {
        return service;
    }
    if (telegram->sap == SLAVE_DIAG) {
        profibus_take_diagnosis(telegram->station, in, out);
    } else if (telegram->sap == SET_PRM) {
        take_parameters(in, out);
    } else if (telegram->sap == CHK_CFG || telegram->sap == GET_CFG) {
        take_configuration(in, out);
    } else if (telegram->sap == GLOBAL_CONTROL) {
        take_global_control(in, out);
    } else if (telegram->sap == SET_SLAVE_ADD) {
        summarise(out, 0, "new address", take_unsigned(in, out, &field_new_address, 1));
        summarise(out, 0, "ident", take_hex(in, out, &field_ident, 2));
    } else {
        summarise_rest(in, out, &field_data);
    }
    if (in->failed) {
        add_malformed_finding(out, "the data is too short for this service");
    }
    return service;
}
