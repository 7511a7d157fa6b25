/* The coils and registers in a Modbus frame, named by the module's description. */
#ifndef DISSECTORS_MODBUS_DATA_H
#define DISSECTORS_MODBUS_DATA_H

#include "dissectors/description/registers.h"
#include "dissectors/modbus/pdu.h"

struct modbus_block {
    struct module *module;
    enum modbus_area area;
    unsigned first, count;
    bool from_device;
    bool shows_pairs; /* undescribed registers are also read two at a time */
};

/* Adds the values to the fields and the summary; coils come eight to a byte. */
void modbus_take_values(const struct modbus_block *block, struct cursor *in, struct record *out);

/* Registers whose numbers are not known. */
void modbus_take_unnumbered(const struct modbus_block *block, struct cursor *in,
                            struct record *out);

/* The two bytes of function 5. */
void modbus_take_one_coil(const struct modbus_block *block, struct cursor *in, struct record *out);

/* Gives the module a description if these registers, which have been read, reveal one. */
void modbus_identify(struct identity_registers *known, struct catalog *catalog,
                     const struct modbus_block *block, const struct cursor *data);

#endif
