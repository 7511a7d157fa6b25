/*
 * Variables that are read and written one at a time. A direct variable is only its value.
 * An indirect variable has a header:  length  group  subgroup  item  data
 */
#include "dissectors/description/reader.h"
#include "dissectors/sai/device.h"
#include "dissectors/summary.h"

#include <string.h>

ANY_FIELD(USE_TOPIC, true, field_variable, "sai.variable", "Variable");
FIELD(field_length, "sai.indirect.length", "Length");
TOPIC_FIELD(field_group, "sai.indirect.group", "Variable group");
TOPIC_FIELD(field_subgroup, "sai.indirect.subgroup", "Variable subgroup");
TOPIC_FIELD(field_item, "sai.indirect.item", "Variable item");
TEXT_FIELD(field_data, "sai.data", "Data");

static void take_indirect(const struct sai_device *device, struct cursor *in, struct record *out)
{
    sai_take(device, in, out, &field_length, 2);
    size_t start = out->summary.length;
    summarise(out, start, "group", sai_take(device, in, out, &field_group, 2));
    summarise(out, start, "subgroup", sai_take(device, in, out, &field_subgroup, 2));
    summarise(out, start, "item", sai_take(device, in, out, &field_item, 2));
    text_add(&out->summary, cursor_left(in) > 0 ? ", data" : "");
}

/* The manual's editions differ on widths, so a number is as wide as its data. */
static void take_direct(const struct sai_device *device, const struct item *item, struct cursor *in,
                        struct record *out)
{
    size_t length = cursor_left(in);
    struct field *field;
    if (item->type == TYPE_TEXT) {
        field = take_ascii(in, out, &item->name, strnlen((const char *)cursor_rest(in), length));
        in->at = in->end;
    } else if (item->type == TYPE_FLOAT && length == 4) {
        sai_check_float_order(device, *in, out);
        field = sai_take_float(device, in, out, &item->name);
        field->unit = sai_unit(device, item, 0);
    } else if (length <= 4) {
        field = sai_take(device, in, out, &item->name, length);
    } else {
        return;
    }
    if (item->children.count > 0) {
        explain_alone(item, field, true, NULL, out);
    }
    text_full_reading(&out->summary, field);
}

bool sai_acyclic(void *state, const struct acyclic *access, struct cursor *data, struct record *out)
{
    const struct sai_device *device = state;
    const struct parameter *variable =
        description_parameter(device->description, device->variables, access->number);
    if (variable == NULL) {
        return false;
    }
    const struct item *item = variable->item;
    set_string(record_field(out, &field_variable, 0, 0), item->name.label);
    text_add(&out->summary, access->is_reply ? "" : access->writes ? "write " : "read ");
    text_add(&out->summary, item->brief);
    if (access->failed || (access->is_reply && access->writes)) {
        text_add(&out->summary, access->failed ? " refused" : " written");
    } else if (access->is_reply != access->writes && cursor_left(data) > 0) {
        text_add(&out->summary, item->type == TYPE_BYTES ? ": " : " = ");
        if (item->type == TYPE_BYTES) {
            take_indirect(device, data, out);
        } else {
            take_direct(device, item, data, out);
        }
    }
    summarise_rest(data, out, &field_data);
    return true;
}
