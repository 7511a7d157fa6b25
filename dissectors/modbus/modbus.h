/* Modbus RTU, for a line of its own or one that it shares with ADAM's ASCII protocol. */
#ifndef DISSECTORS_MODBUS_MODBUS_H
#define DISSECTORS_MODBUS_MODBUS_H

#include "dissectors/io_module/module.h"
#include "dissectors/modbus/copies.h"
#include "dissectors/modbus/frame.h"

/* Registers that some description's identity names. It starts as zeros. */
struct identity_registers {
    bool gathered;
    size_t count;
    int64_t numbers[64];
};

struct modbus {
    struct modbus_bus_state bus_state;
    struct request request;
    bool request_suspect;
    char request_line[LINE_NAME_SIZE];
    bool has_two_lines; /* replies have come on another line than their requests */
    struct modbus_timing timing;
    struct identity_registers identities;
};

void modbus_dissect(struct modbus *bus, struct modules *modules, struct cursor *in,
                    struct record *out);

#endif
