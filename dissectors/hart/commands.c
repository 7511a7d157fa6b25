#include "dissectors/hart/commands.h"

#include "dissectors/summary.h"

FIELD(field_manufacturer, "hart.manufacturer", "Manufacturer");
FIELD(field_device_type, "hart.device_type", "Device type");
FIELD(field_revision, "hart.revision", "HART revision");
FIELD(field_device_id, "hart.device_id", "Device ID");
FIELD(field_current, "hart.loop_current", "Loop current");
FIELD(field_percent, "hart.percent_of_range", "Percent of range");
FIELD(field_unit, "hart.unit", "Unit");
FIELD(field_pv, "hart.pv", "Primary variable");
FIELD(field_sv, "hart.sv", "Secondary variable");
FIELD(field_tv, "hart.tv", "Tertiary variable");
FIELD(field_qv, "hart.qv", "Quaternary variable");

const char *hart_command_name(unsigned command)
{
    static const char *const names[] = {"Read unique identifier", "Read primary variable",
                                        "Read loop current and percent of range",
                                        "Read dynamic variables"};
    return command < COUNT(names) ? names[command] : NULL;
}

static void take_identity(struct cursor *in, struct record *out, size_t list)
{
    bool expanded = cursor_peek(in, 4) >= 7;
    cursor_skip(in, 1);
    if (!expanded) {
        summarise(out, list, "manufacturer", take_unsigned(in, out, &field_manufacturer, 1));
    }
    summarise(out, list, "type", take_unsigned(in, out, &field_device_type, expanded ? 2 : 1));
    cursor_skip(in, 1);
    summarise(out, list, "HART", take_unsigned(in, out, &field_revision, 1));
    cursor_skip(in, 4);
    summarise(out, list, "ID", take_hex(in, out, &field_device_id, 3));
}

static struct field *take_quantity(struct cursor *in, struct record *out,
                                   const struct field_name *name, const char *unit)
{
    struct field *field = take_float(in, out, name);
    field->unit = unit;
    return field;
}

static void take_variables(struct cursor *in, struct record *out, size_t list, size_t most)
{
    static const struct field_name *const names[] = {&field_pv, &field_sv, &field_tv, &field_qv};
    static const char *const labels[] = {"PV", "SV", "TV", "QV"};
    for (size_t i = 0; i < most && (i == 0 || cursor_left(in) >= 5); i++) {
        const char *unit = take_code(in, out, &field_unit, hart_units)->text;
        summarise(out, list, labels[i], take_quantity(in, out, names[i], unit));
    }
}

bool hart_dissect_reply_data(unsigned command, struct cursor *data, struct record *out)
{
    size_t list = out->summary.length;
    switch (command) {
    case 0:
        take_identity(data, out, list);
        return true;
    case 1:
        take_variables(data, out, list, 1);
        return true;
    case 2:
        summarise(out, list, NULL, take_quantity(data, out, &field_current, "mA"));
        summarise(out, list, NULL, take_quantity(data, out, &field_percent, "%"));
        return true;
    case 3:
        summarise(out, list, NULL, take_quantity(data, out, &field_current, "mA"));
        take_variables(data, out, list, 4);
        return true;
    default:
        return false;
    }
}
