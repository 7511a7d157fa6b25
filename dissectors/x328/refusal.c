#include "dissectors/x328/refusal.h"

#include <string.h>

enum { SC_F70_MAX_VALUE_LENGTH = 6 };

struct limits {
    bool known;
    double low, high;
};

static const struct value *remembered(const struct x328_device *device, const char *name)
{
    const struct item *item =
        name != NULL ? description_find(device->description, DEFINES_FIELD, name) : NULL;
    return item != NULL ? values_find(&device->memory, item->name.name) : NULL;
}

static struct limits between(const struct x328_device *device, const char *low_name,
                             const char *high_name, struct limits otherwise)
{
    const struct value *low = remembered(device, low_name);
    const struct value *high = remembered(device, high_name);
    return (struct limits){otherwise.known || (low != NULL && high != NULL),
                           low != NULL ? low->number : otherwise.low,
                           high != NULL ? high->number : otherwise.high};
}

/* A temperature input's range comes with its type; the user scales a voltage or a current. */
static struct limits input_range(const struct x328_device *device)
{
    if (device->input != NULL && device->input->max.digits != 0) {
        return (struct limits){true, decimal_to_double(device->input->min),
                               decimal_to_double(device->input->max)};
    }
    return between(device, "x328.input_low", "x328.input_high", (struct limits){0});
}

static struct limits limits_of(const struct x328_device *device, const struct parameter *parameter)
{
    struct limits input = input_range(device);
    struct limits stated = {parameter->has_limits, decimal_to_double(parameter->min),
                            decimal_to_double(parameter->max)};
    const struct value *kind = remembered(device, parameter->limits_from);
    double span = input.high - input.low;
    switch (parameter->limits) {
    case LIMITS_SPAN:
        return (struct limits){input.known, stated.low * span / 100, stated.high * span / 100};
    case LIMITS_SETPOINT:
        return between(device, "x328.setpoint_low_limit", "x328.setpoint_high_limit", input);
    case LIMITS_INPUT:
        return kind != NULL && kind->code != NULL && kind->code->span
                   ? (struct limits){input.known, 0, span}
                   : input;
    default:
        return stated;
    }
}

static bool explain_format(const struct cursor *value, bool is_number, struct text *reason)
{
    if (cursor_left(value) > SC_F70_MAX_VALUE_LENGTH) {
        text_format(reason, "the value is too long: %zu characters, of at most %d",
                    cursor_left(value), SC_F70_MAX_VALUE_LENGTH);
    } else if (!is_number || memchr(cursor_rest(value), '+', cursor_left(value)) != NULL) {
        text_add(reason, "the value must have a digit, and may have no plus sign");
    }
    return reason->length > 0;
}

static bool explain_value(const struct x328_device *device, const struct parameter *parameter,
                          struct decimal number, struct text *reason)
{
    struct limits limits = limits_of(device, parameter);
    double value = decimal_to_double(number);
    if (limits.known && (value < limits.low || value > limits.high)) {
        text_format(reason, "the value is out of range: %g to %g", limits.low, limits.high);
    } else if (parameter->item->table != NULL &&
               (number.places > 0 || table_code(parameter->item->table, number.digits) == NULL)) {
        text_add(reason, "the value is out of range: it is none of the codes");
    }
    return reason->length > 0;
}

void x328_explain_refusal(const struct x328_device *device, const struct parameter *parameter,
                          const struct cursor *value, struct text *reason)
{
    /* Only this description is known to list every identifier and rule of its device. */
    bool is_sc_f70 =
        device->description != NULL && strcmp(device->description->name, "sc-f70") == 0;
    struct decimal number;
    bool is_number = decimal_parse(cursor_rest(value), cursor_left(value), &number);
    if (parameter == NULL) {
        text_add(reason, is_sc_f70 ? "there is no such identifier"
                                   : "an unknown or read-only identifier, or a value out of range");
    } else if (parameter->access == ACCESS_READ) {
        text_add(reason, "the identifier is read-only");
    } else if ((is_sc_f70 && explain_format(value, is_number, reason)) ||
               (is_number && explain_value(device, parameter, number, reason))) {
        return;
    } else if (parameter->needs_manual && device->mode != MODE_MANUAL) {
        text_format(reason, "it can only be written in manual mode%s",
                    device->mode == MODE_AUTOMATIC ? ", and the mode is automatic" : "");
    } else if (!limits_of(device, parameter).known) {
        text_add(reason, "a value out of range, by limits that have not been seen");
    } else {
        text_add(reason, "a line error, or an option that is not fitted");
    }
}
