#include "core/take.h"

const char *name_of_code(const struct code_name *table, int64_t code)
{
    while (table->name != NULL && table->code != code) {
        table++;
    }
    return table->name;
}

struct field *take_little(struct cursor *in, struct record *out, const struct field_name *name,
                          size_t width)
{
    struct cursor value = *in;
    return set_integer(take_span(in, out, name, width), (int64_t)cursor_little(&value, width));
}

struct field *in_hex(struct field *field)
{
    field->hex_digits = (uint8_t)(2 * field->length);
    return field;
}

struct field *take_hex(struct cursor *in, struct record *out, const struct field_name *name,
                       size_t width)
{
    return in_hex(take_unsigned(in, out, name, width));
}

struct field *take_float(struct cursor *in, struct record *out, const struct field_name *name)
{
    struct field *field = take_unsigned(in, out, name, 4);
    return set_float(field, (uint32_t)field->integer);
}

struct field *take_digits(struct cursor *in, struct record *out, const struct field_name *name,
                          size_t length, unsigned base)
{
    uint32_t value = 0;
    if (length > cursor_left(in) || !digits_parse(cursor_rest(in), length, base, &value)) {
        in->failed = true;
    }
    struct field *field = set_integer(take_span(in, out, name, length), in->failed ? 0 : value);
    field->hex_digits = base == 16 ? (uint8_t)length : 0;
    return field;
}

struct field *take_ascii(struct cursor *in, struct record *out, const struct field_name *name,
                         size_t length)
{
    const uint8_t *bytes = cursor_rest(in);
    struct field *field = take_span(in, out, name, length);
    if (field->length == 0) {
        return set_string(field, "");
    }
    struct text text = record_text(out);
    text_ascii(&text, bytes, field->length);
    return set_string(field, record_keep(out, &text));
}

struct field *take_bytes(struct cursor *in, struct record *out, const struct field_name *name,
                         size_t length)
{
    const uint8_t *bytes = cursor_rest(in);
    struct field *field = take_span(in, out, name, length);
    if (field->length == 0) {
        return set_string(field, "");
    }
    struct text text = record_text(out);
    text_hex(&text, bytes, field->length, SIZE_MAX);
    return set_string(field, record_keep(out, &text));
}

struct field *take_rest(struct cursor *in, struct record *out, const struct field_name *name)
{
    if (cursor_left(in) == 0) {
        return set_string(record_discarded_field(out), "");
    }
    struct cursor rest = {in->bytes, in->at, in->end, false};
    in->at = in->end;
    return take_bytes(&rest, out, name, cursor_left(&rest));
}

struct field *add_part(struct record *out, const struct field *word, const struct field_name *name,
                       int64_t value)
{
    bool missing = word->length == 0;
    return set_integer(missing ? record_discarded_field(out)
                               : record_field(out, name, word->offset, word->length),
                       value);
}

void add_flags(struct record *out, struct field *word, const struct flag *flags)
{
    if (word->integer == 0) {
        return;
    }
    struct text list = record_text(out);
    record_descend(out);
    for (; flags->name != NULL; flags++) {
        if ((word->integer & flags->mask) != 0) {
            set_boolean(record_field(out, flags->name, word->offset, word->length), true);
            size_t initial = list.length + (list.length > 0 ? 2 : 0);
            text_item(&list, 0, ", ", flags->name->label);
            /* Lower the initial, but leave abbreviations such as PV alone. */
            if (initial + 1 < list.length && list.data[initial + 1] >= 'a') {
                list.data[initial] |= 0x20;
            }
        }
    }
    record_ascend(out);
    if (list.length > 0) {
        word->text = record_keep(out, &list);
    }
}
