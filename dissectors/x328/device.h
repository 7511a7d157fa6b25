/* What is known of the device at an X3.28 address. */
#ifndef DISSECTORS_X328_DEVICE_H
#define DISSECTORS_X328_DEVICE_H

#include "dissectors/description/values.h"
#include "dissectors/x328/dialect.h"

struct x328_device {
    enum dialect_id dialect;
    const struct description *description;
    const struct parameters *identifiers;
    bool assigned;
    bool shifts_check;
    unsigned rule_mismatches; /* blocks in a row that fitted only the other rule */
    const struct code *input; /* its input type, or NULL */
    enum { MODE_UNKNOWN, MODE_MANUAL, MODE_AUTOMATIC } mode;
    struct values memory;
};

#endif
