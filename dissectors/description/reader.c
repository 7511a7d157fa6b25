#include "dissectors/description/reader.h"

#include "dissectors/description/types.h"

#include <math.h>
#include <string.h>

enum { MOST_SHOWN = 8, ARRAY_MEMBERS_SHOWN = 3 };

static const struct {
    const char *words;
    enum finding_code code;
    enum severity severity;
} classes[CLASSES] = {
    [CLASS_INFO] = {"information", 0, SEVERITY_NONE},
    [CLASS_CHECK] = {"function check", 0, SEVERITY_NONE},
    [CLASS_RANGE] = {"out of range", FINDING_OUT_OF_RANGE, SEVERITY_WARNING},
    [CLASS_MAINTENANCE] = {"maintenance required", FINDING_DEVICE_FAULT, SEVERITY_WARNING},
    [CLASS_SPECIFICATION] = {"out of specification", FINDING_DEVICE_FAULT, SEVERITY_WARNING},
    [CLASS_FAILURE] = {"failure", FINDING_DEVICE_FAULT, SEVERITY_ERROR},
};

void reader_start(struct reader *reader, const struct reader_setup *setup)
{
    reader->setup = *setup;
    reader->may_end = false;
    reader->shown = reader->state_count = reader->frame.count = 0;
    reader->missing = NULL;
}

static const struct value *look_up(struct reader *reader, const char *name)
{
    const struct value *value = values_find(&reader->frame, name);
    value = value != NULL ? value : values_find(reader->setup.request, name);
    value = value != NULL ? value : values_find(reader->setup.memory, name);
    if (value == NULL && reader->missing == NULL) {
        reader->missing = name;
    }
    return value;
}

static int64_t whole_number(const struct value *value)
{
    return fabs(value->number) < 1e18 ? (int64_t)value->number : -1;
}

bool reader_begin_value(struct reader *reader, const char *brief)
{
    struct text *summary = &reader->setup.out->summary;
    const char *lead_in = reader->setup.lead_in != NULL ? reader->setup.lead_in : "";
    if (reader->shown++ >= MOST_SHOWN) {
        text_add(summary, reader->shown == MOST_SHOWN + 1 ? ", ..." : "");
        return false;
    }
    text_add(summary, reader->shown == 1 ? lead_in : ", ");
    text_add(summary, brief);
    text_add(summary, brief[0] != '\0' ? " " : "");
    return true;
}

void reader_show(struct reader *reader, const char *brief, const struct field *field)
{
    brief = brief[0] == '\0' && field->type == VALUE_NULL ? field->label : brief;
    if (field->name[0] != '\0' && reader_begin_value(reader, brief)) {
        text_reading(&reader->setup.out->summary, field);
    }
}

void reader_remark(struct reader *reader, const char *remark)
{
    if (reader->shown > 0 && reader->shown <= MOST_SHOWN) {
        text_format(&reader->setup.out->summary, " (%s)", remark);
    }
}

static void note_state(struct reader *reader, const char *brief, enum status_class class,
                       bool shown)
{
    if (reader->state_count < COUNT(reader->states)) {
        reader->states[reader->state_count].brief = brief;
        reader->states[reader->state_count].class = reader->setup.from_device ? class : CLASS_NONE;
        reader->states[reader->state_count++].shown = shown;
    }
}

static void multiply(struct field *field, double factor)
{
    double number;
    if (field_number(field, &number)) {
        float product = fabs(number * factor) < 3e38 ? (float)(number * factor) : INFINITY;
        uint32_t bits;
        memcpy(&bits, &product, sizeof bits);
        set_float(field, bits);
    }
}

/* False if the number is still raw, since its factor has not been seen. */
static bool apply_scale(struct reader *reader, const struct item *item, struct field *field)
{
    int64_t digits;
    if (item->scale.digits != 0 && field->type == VALUE_INTEGER &&
        !__builtin_mul_overflow(field->integer, item->scale.digits, &digits)) {
        set_decimal(field, (struct decimal){digits, item->scale.places});
    } else if (item->scale.digits != 0) {
        multiply(field, decimal_to_double(item->scale));
    }
    const struct value *factor =
        item->scale_from != NULL ? look_up(reader, item->scale_from) : NULL;
    if (factor != NULL) {
        multiply(field, factor->number);
    }
    return item->scale_from == NULL || factor != NULL;
}

static const char *unit_of(struct reader *reader, const struct item *item)
{
    const struct value *source = item->unit_from != NULL ? look_up(reader, item->unit_from) : NULL;
    if (source == NULL) {
        return item->unit;
    }
    const struct code *code = item->unit_table != NULL
                                  ? table_code(item->unit_table, whole_number(source))
                                  : source->code;
    if (code == NULL) {
        return record_format(reader->setup.out, "unit %lld", (long long)whole_number(source));
    }
    return code->unit == NULL ? code->text : code->unit[0] != '\0' ? code->unit : NULL;
}

/* Gives a bare value its meaning, scale and unit. Returns its label for the summary. */
static const char *interpret(struct reader *reader, const struct item *item, struct field *field)
{
    struct role_field role = {item, field, NULL, item->brief};
    if (field->type == VALUE_INTEGER) {
        role.code = table_code(item->table, field->integer);
        field->hex_digits =
            item->hex ? (uint8_t)(item->kind == ITEM_PART ? 2 : bits_of(item) / 4) : 0;
    }
    if (item->role != ROLE_NONE && reader->setup.on_role != NULL) {
        reader->setup.on_role(reader->setup.owner, &role);
    }
    if (role.code != NULL) {
        field->text = role.code->text;
    }
    if (role.code != NULL && role.code->class != CLASS_NONE) {
        const char *words = record_format(reader->setup.out, "%s %s", role.brief, role.code->text);
        note_state(reader, words + (words[0] == ' '), role.code->class, false);
    }
    const char *unit = apply_scale(reader, item, field) ? unit_of(reader, item) : NULL;
    field->unit = unit != NULL ? unit : field->unit;
    struct value value = {item->name.name, 0, role.code, item->remember};
    if (field_number(field, &value.number)) {
        values_set(&reader->frame, &value);
    }
    return role.brief;
}

static void read_bits_and_parts(struct reader *reader, const struct item *item, struct field *word,
                                uint64_t bits)
{
    struct record *out = reader->setup.out;
    size_t first_state = reader->state_count;
    record_descend(out);
    for (size_t i = 0; i < item->children.count; i++) {
        const struct item *child = &item->children.items[i];
        uint64_t masked = bits & child->mask;
        if (child->kind == ITEM_PART) {
            struct field *part = add_part(out, word, &child->name,
                                          (int64_t)(masked >> __builtin_ctzll(child->mask)));
            const char *brief = interpret(reader, child, part);
            if (!item->hidden && !child->hidden) {
                reader_show(reader, brief, part);
            }
        } else if (masked != 0) {
            set_boolean(add_part(out, word, &child->name, 0), true)->text =
                classes[child->class].words;
            note_state(reader, child->brief, child->class, !item->hidden && !child->hidden);
        }
    }
    record_ascend(out);
    if (word->text == NULL && reader->state_count > first_state) {
        struct text list = record_text(out);
        for (size_t i = first_state; i < reader->state_count; i++) {
            text_item(&list, 0, ", ", reader->states[i].brief);
        }
        word->text = record_keep(out, &list);
    }
}

static struct field *read_value(struct reader *reader, const struct item *item, bool show)
{
    struct field *field = take_typed(reader->setup.in, reader->setup.out, item);
    if (reader->setup.in->failed) {
        return field;
    }
    uint64_t bits = field->type == VALUE_INTEGER ? (uint64_t)field->integer : 0;
    const char *brief = interpret(reader, item, field);
    if (item->children.count > 0 && !item->secret) {
        read_bits_and_parts(reader, item, field, bits);
    } else if (show) {
        reader_show(reader, brief, field);
    }
    return field;
}

static void read_array(struct reader *reader, const struct item *item)
{
    struct cursor *in = reader->setup.in;
    struct record *out = reader->setup.out;
    record_field(out, &item->name, in->at, smaller(item->size * item->count, cursor_left(in)));
    bool show =
        !item->hidden && item->children.count == 0 && reader_begin_value(reader, item->brief);
    record_descend(out);
    for (size_t i = 1; i <= item->count && !in->failed; i++) {
        struct field *member = read_value(reader, item, false);
        member->label = record_format(out, "%s %zu", item->name.label, i);
        if (show && i <= ARRAY_MEMBERS_SHOWN && !in->failed) {
            text_add(&out->summary, i > 1 ? " / " : "");
            text_reading(&out->summary, member);
            text_add(&out->summary, i == ARRAY_MEMBERS_SHOWN && i < item->count ? " / ..." : "");
        }
    }
    record_ascend(out);
}

static void read_items(struct reader *reader, const struct layout *layout);

static void read_repeat(struct reader *reader, const struct item *item)
{
    struct cursor *in = reader->setup.in;
    struct record *out = reader->setup.out;
    bool while_it_fits = item->count == 0 && item->subject == NULL;
    size_t count = while_it_fits ? SIZE_MAX : item->count;
    if (item->subject != NULL) {
        const struct value *value = look_up(reader, item->subject);
        count = value != NULL && whole_number(value) > 0 ? (size_t)whole_number(value) : 0;
    }
    count = item->most > 0 ? smaller(count, item->most) : count;
    for (size_t i = 1; i <= count && !in->failed; i++) {
        size_t start = in->at;
        if (while_it_fits &&
            (cursor_left(in) == 0 || cursor_left(in) < item->children.least_size)) {
            return;
        }
        size_t shown = reader->shown;
        struct field *group = record_field(out, &item->name, start, 0);
        group->label = record_format(out, "%s %zu", item->name.label, i);
        reader->shown = item->hidden ? MOST_SHOWN + 1 : shown;
        record_descend(out);
        read_items(reader, &item->children);
        record_ascend(out);
        reader->shown = item->hidden ? shown : reader->shown;
        group->length = (uint16_t)(in->at - start);
        if (in->at == start) {
            return;
        }
    }
}

static bool holds(struct reader *reader, const struct item *when)
{
    const struct value *value = when->subject != NULL ? look_up(reader, when->subject) : NULL;
    if (when->subject != NULL && value == NULL) {
        return false;
    }
    int64_t number = value != NULL ? whole_number(value) : (int64_t)cursor_left(reader->setup.in);
    for (size_t i = 0; i < when->range_count; i++) {
        if (number >= when->ranges[i].first && number <= when->ranges[i].last) {
            return true;
        }
    }
    return ((uint64_t)number & when->mask) != 0;
}

static void read_items(struct reader *reader, const struct layout *layout)
{
    struct cursor *in = reader->setup.in;
    for (size_t i = 0; i < layout->count && !in->failed; i++) {
        const struct item *item = &layout->items[i];
        if (item->kind == ITEM_MAY_END) {
            reader->may_end = true;
            in->failed = cursor_left(in) == 0;
        } else if (item->kind == ITEM_FIELD && item->count > 0) {
            read_array(reader, item);
        } else if (item->kind == ITEM_FIELD) {
            read_value(reader, item, !item->hidden && !item->secret);
        } else if (item->kind == ITEM_REPEAT) {
            read_repeat(reader, item);
        } else if (item->kind == ITEM_SPECIAL && reader->setup.on_special != NULL) {
            reader->setup.on_special(reader->setup.owner, reader, item->special);
        } else if (item->kind == ITEM_USE || (item->kind == ITEM_WHEN && holds(reader, item))) {
            read_items(reader, &item->children);
        }
    }
}

bool reader_read(struct reader *reader, const struct layout *layout)
{
    read_items(reader, layout);
    bool whole = !reader->setup.in->failed || reader->may_end;
    reader->setup.in->failed = !whole;
    return whole;
}

static void find_class(const struct reader *reader, enum status_class class)
{
    char buffer[512];
    struct text list = TEXT_ON(buffer);
    for (size_t i = 0; i < reader->state_count; i++) {
        if (reader->states[i].class == class) {
            text_item(&list, 0, ", ", reader->states[i].brief);
        }
    }
    if (list.length > 0) {
        record_find(reader->setup.out, classes[class].code, classes[class].severity, "%s: %s",
                    strcmp(buffer, classes[class].words) != 0 ? classes[class].words
                                                              : "the device reports",
                    buffer);
    }
}

static void note_missing(const char *name, struct text *states)
{
    text_item(states, 0, ", ", "");
    for (name = strrchr(name, '.') + 1; *name != '\0'; name++) {
        text_char(states, (char)(*name == '_' ? ' ' : *name));
    }
    text_add(states, " not seen yet");
}

void reader_finish(struct reader *reader, struct text *states)
{
    for (enum status_class class = CLASS_FAILURE; class >= CLASS_RANGE && reader->state_count > 0;
         class --) {
        find_class(reader, class);
    }
    size_t shown = 0;
    for (size_t i = 0; i < reader->state_count; i++) {
        bool is_finding = classes[reader->states[i].class].severity != SEVERITY_NONE;
        if (reader->states[i].shown && !is_finding && shown++ <= MOST_SHOWN) {
            text_item(states, 0, ", ", shown <= MOST_SHOWN ? reader->states[i].brief : "...");
        }
    }
    if (reader->missing != NULL) {
        note_missing(reader->missing, states);
    }
    bool learns =
        reader->setup.from_device && reader->setup.memory != NULL && !reader->setup.out->suspect;
    for (size_t i = 0; learns && i < reader->frame.count; i++) {
        if (reader->frame.items[i].remember) {
            values_set(reader->setup.memory, &reader->frame.items[i]);
        }
    }
}
