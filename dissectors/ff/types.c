/*
 * The standard structures. A subindex counts their members from 1.
 *
 * value with status   status  value
 * mode                target  actual  permitted  normal
 * scale               at 100 %(4)  at 0 %(4)  unit(2)  decimals
 */
#include "dissectors/description/types.h"
#include "dissectors/description/reader.h"
#include "dissectors/ff/objects.h"

#include <string.h>

FIELD(field_status, "ff.status", "Status");
FIELD(field_quality, "ff.quality", "Quality");
FIELD(field_substatus, "ff.substatus", "Substatus");
FIELD(field_limit, "ff.limit", "Limit");
FIELD(field_target, "ff.mode.target", "Target");
FIELD(field_actual, "ff.mode.actual", "Actual");
FIELD(field_permitted, "ff.mode.permitted", "Permitted");
FIELD(field_normal, "ff.mode.normal", "Normal");
FIELD_FOR(USE_SETTING, field_full, "ff.scale.full", "At 100 %");
FIELD_FOR(USE_SETTING, field_zero, "ff.scale.zero", "At 0 %");
FIELD(field_unit, "ff.scale.unit", "Unit");
FIELD(field_decimals, "ff.scale.decimals", "Decimals");
TEXT_FIELD(field_data, "ff.data", "Data");

enum quality { BAD, UNCERTAIN };

static const struct code_name qualities[] = {
    {BAD, "bad"}, {UNCERTAIN, "uncertain"}, {2, "good"}, {3, "good, cascade"}, {0, NULL}};

static const struct code_name substatuses[] = {{0x04, "configuration error"},
                                               {0x08, "not connected"},
                                               {0x0C, "device failure"},
                                               {0x10, "sensor failure"},
                                               {0x14, "no communication, last value"},
                                               {0x18, "no communication, no value"},
                                               {0x1C, "out of service"},
                                               {0x44, "last usable value"},
                                               {0x48, "substitute"},
                                               {0x4C, "initial value"},
                                               {0x50, "inaccurate"},
                                               {0x54, "out of range"},
                                               {0x58, "subnormal"},
                                               {0x88, "advisory alarm"},
                                               {0x8C, "critical alarm"},
                                               {0, NULL}};

static const struct code_name limits[] = {
    {0, "none"}, {1, "low limit"}, {2, "high limit"}, {3, "constant"}, {0, NULL}};

static const char *const modes[] = {"out of service", "IMan", "local override", "Man",
                                    "Auto",           "Cas",  "RCas",           "ROut"};

static const struct structure {
    enum data_type type;
    size_t sizes[4];
} structures[] = {{TYPE_FLOAT_STATUS, {1, 4}},
                  {TYPE_BYTE_STATUS, {1, 1}},
                  {TYPE_MODE, {1, 1, 1, 1}},
                  {TYPE_SCALE, {4, 4, 2, 1}}};

struct reading {
    const struct ff_object *object;
    const struct parameter *parameter;
    struct cursor *in;
    struct text *states;
    struct record *out;
};

static bool has_member(const struct reading *reading, int64_t member)
{
    return reading->object->subindex == 0 || reading->object->subindex == member;
}

static uint64_t unit_key(const struct reading *reading, const char *name)
{
    const char *block = reading->parameter->block != NULL ? reading->parameter->block : "";
    return hash_bytes(hash_bytes(HASH_START + reading->object->device, block, strlen(block)), name,
                      strlen(name));
}

static const char *unit_of(const struct reading *reading)
{
    const struct item *item = reading->parameter->item;
    const char *const *seen =
        item->unit_from != NULL
            ? slots_find(reading->object->units, unit_key(reading, item->unit_from))
            : NULL;
    return seen != NULL ? *seen : item->unit;
}

static const char *name_unit(const struct reading *reading, struct field *code)
{
    code->text = description_text(reading->object->assignment->description, "units", code->integer);
    if (reading->object->from_device && !reading->out->suspect) {
        *(const char **)slots_get(reading->object->units,
                                  unit_key(reading, reading->parameter->item->name.name), NULL) =
            code->text;
    }
    return code->text;
}

/* Returns the text of a bad or uncertain status, or NULL. */
static const char *take_status(const struct reading *reading, struct cursor *in, const char *label)
{
    struct record *out = reading->out;
    struct field *status = take_hex(in, out, &field_status, 1);
    record_descend(out);
    const struct field *quality =
        with_names(add_part(out, status, &field_quality, status->integer >> 6), qualities);
    struct field *substatus = add_part(out, status, &field_substatus, status->integer >> 2 & 15);
    const struct field *limit =
        with_names(add_part(out, status, &field_limit, status->integer & 3), limits);
    record_ascend(out);
    substatus->text = name_of_code(substatuses, status->integer & 0xFC);
    const char *detail = substatus->text != NULL || substatus->integer == 0
                             ? substatus->text
                             : record_numbered(out, "substatus ", substatus->integer, "");
    status->text = record_format(out, "%s%s%s%s%s", quality->text, detail != NULL ? ", " : "",
                                 detail != NULL ? detail : "", limit->integer != 0 ? ", " : "",
                                 limit->integer != 0 ? limit->text : "");
    if (quality->integer == BAD && reading->object->from_device) {
        record_add_finding(out, FINDING_DEVICE_FAULT, SEVERITY_ERROR, "%s is %s", label,
                           status->text);
    } else if (quality->integer > UNCERTAIN && (status->integer & 0x3F) != 0 &&
               reading->object->subindex == 0) {
        text_item(reading->states, 0, ", ",
                  record_format(out, "%s %s", reading->parameter->item->brief, status->text));
    }
    return quality->integer <= UNCERTAIN ? status->text : NULL;
}

static struct field *take_with_status(const struct reading *reading, const char *label)
{
    const struct item *item = reading->parameter->item;
    struct record *out = reading->out;
    struct cursor status = cursor_part(reading->in, has_member(reading, 1));
    if (!has_member(reading, 2)) {
        size_t first = out->field_count;
        take_status(reading, &status, label);
        return &out->fields[first];
    }
    struct field *value = item->type == TYPE_FLOAT_STATUS
                              ? take_float(reading->in, out, &item->name)
                              : take_unsigned(reading->in, out, &item->name, 1);
    value->label = label;
    value->unit = unit_of(reading);
    if (has_member(reading, 1)) {
        record_descend(out);
        const char *caveat = take_status(reading, &status, label);
        record_ascend(out);
        value->text = value->text != NULL ? value->text
                      : value->type == VALUE_INTEGER && caveat != NULL
                          ? record_format(out, "%d, %s", (int)value->integer, caveat)
                          : caveat;
    }
    return value;
}

static const char *take_modes(const struct reading *reading, int64_t member,
                              const struct field_name *name)
{
    if (!has_member(reading, member)) {
        return NULL;
    }
    struct field *field = take_hex(reading->in, reading->out, name, 1);
    struct text list = record_text(reading->out);
    for (size_t bit = 0; bit < COUNT(modes); bit++) {
        if ((field->integer >> bit & 1) != 0) {
            text_item(&list, 0, "+", modes[bit]);
        }
    }
    field->text = list.length > 0 ? record_keep(reading->out, &list) : "none";
    return field->text;
}

static const char *take_mode(const struct reading *reading)
{
    const char *target = take_modes(reading, 1, &field_target);
    const char *actual = take_modes(reading, 2, &field_actual);
    take_modes(reading, 3, &field_permitted);
    take_modes(reading, 4, &field_normal);
    if (target == NULL || actual == NULL) {
        return NULL;
    }
    return !reading->object->from_device ? record_format(reading->out, "target %s", target)
           : strcmp(target, actual) == 0
               ? actual
               : record_format(reading->out, "%s (target %s)", actual, target);
}

static const char *take_scale(const struct reading *reading)
{
    struct record *out = reading->out;
    struct field *full = has_member(reading, 1) ? take_float(reading->in, out, &field_full) : NULL;
    struct field *zero = has_member(reading, 2) ? take_float(reading->in, out, &field_zero) : NULL;
    const char *unit = has_member(reading, 3)
                           ? name_unit(reading, take_unsigned(reading->in, out, &field_unit, 2))
                           : NULL;
    if (has_member(reading, 4)) {
        take_unsigned(reading->in, out, &field_decimals, 1);
    }
    if (full == NULL || zero == NULL) {
        return NULL;
    }
    struct text text = record_text(out);
    text_reading(&text, zero);
    text_add(&text, " to ");
    full->unit = zero->unit = unit;
    text_reading(&text, full);
    return record_keep(out, &text);
}

static struct field *take_group(const struct reading *reading, const char *label)
{
    const struct item *item = reading->parameter->item;
    struct record *out = reading->out;
    struct field *group = record_field(out, &item->name, reading->in->at, cursor_left(reading->in));
    group->label = label;
    record_descend(out);
    group->text = (item->type == TYPE_MODE ? take_mode : take_scale)(reading);
    record_ascend(out);
    if (group->text == NULL) {
        const struct field *member = &out->fields[out->field_count - 1];
        struct text text = record_text(out);
        text_reading(&text, member);
        text_format(&text, " (%s)", member->label);
        group->text = record_keep(out, &text);
    }
    return group;
}

static struct field *take_plain(const struct reading *reading, const char *label)
{
    const struct item *item = reading->parameter->item;
    struct field *field = take_typed(reading->in, reading->out, item);
    struct item without_reference = *item;
    without_reference.unit_from = NULL;
    without_reference.unit = unit_of(reading);
    explain_alone(&without_reference, field, reading->object->from_device, NULL, reading->out);
    field->label = label;
    if (item->table != NULL &&
        item->table ==
            description_find(reading->object->assignment->description, DEFINES_TABLE, "units")) {
        name_unit(reading, field);
    }
    return field;
}

/* How many bytes the data must have; 0 for any, and SIZE_MAX if no such member is known. */
static size_t size_wanted(const struct item *item, int64_t subindex)
{
    for (size_t i = 0; i < COUNT(structures) && subindex != 0; i++) {
        if (structures[i].type == item->type && subindex <= 4 &&
            structures[i].sizes[subindex - 1] != 0) {
            return structures[i].sizes[subindex - 1];
        }
    }
    return subindex != 0 ? SIZE_MAX : item->size;
}

struct field *ff_take_parameter(const struct ff_object *object, const struct parameter *parameter,
                                struct cursor *in, struct text *states, struct record *out)
{
    const struct item *item = parameter->item;
    struct reading reading = {object, parameter, in, states, out};
    size_t wanted = size_wanted(item, object->subindex);
    if (cursor_left(in) == 0 || (wanted != 0 && wanted != cursor_left(in))) {
        text_item(states, 0, ", ",
                  wanted == SIZE_MAX ? "no such member is known"
                                     : record_format(out, "this should have %zu bytes, not %zu",
                                                     wanted, cursor_left(in)));
        return take_rest(in, out, &field_data);
    }
    const char *label = parameter->block != NULL
                            ? record_format(out, "%s %s", parameter->block, item->name.label)
                            : item->name.label;
    return item->type == TYPE_FLOAT_STATUS || item->type == TYPE_BYTE_STATUS
               ? take_with_status(&reading, label)
           : item->type == TYPE_MODE || item->type == TYPE_SCALE ? take_group(&reading, label)
                                                                 : take_plain(&reading, label);
}
