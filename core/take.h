/*
 * Reading a field: each take_ function moves the cursor and adds the field to the record.
 * Past the end it adds nothing, and gives a discarded field whose value is zero.
 */
#ifndef CORE_TAKE_H
#define CORE_TAKE_H

#include "core/cursor.h"
#include "core/record.h"

/* Tables of these end with an empty entry. */
struct code_name {
    uint32_t code;
    const char *name;
};

struct flag {
    uint32_t mask;
    const struct field_name *name;
};

/* NULL for a code that is not in the table. */
const char *name_of_code(const struct code_name *table, int64_t code);

/* A field over the next bytes that has no value yet. */
static inline struct field *take_span(struct cursor *in, struct record *out,
                                      const struct field_name *name, size_t length)
{
    size_t offset = in->at;
    return cursor_skip(in, length) ? record_field(out, name, offset, length)
                                   : record_discarded_field(out);
}

/* Big-endian. */
static inline struct field *take_unsigned(struct cursor *in, struct record *out,
                                          const struct field_name *name, size_t width)
{
    size_t offset = in->at;
    int64_t value = (int64_t)cursor_big(in, width);
    return set_integer(
        in->failed ? record_discarded_field(out) : record_field(out, name, offset, width), value);
}

struct field *take_hex(struct cursor *in, struct record *out, const struct field_name *name,
                       size_t width);
struct field *take_float(struct cursor *in, struct record *out, const struct field_name *name);

/* The same where only the number is of use to the dissector. */
static inline uint64_t take_number(struct cursor *in, struct record *out,
                                   const struct field_name *name, size_t width)
{
    return record_wants(out, name) ? (uint64_t)take_unsigned(in, out, name, width)->integer
                                   : cursor_big(in, width);
}

/* A check byte; see record_check(). */
static inline void take_check(struct cursor *in, struct record *out, const struct field_name *name,
                              unsigned expected)
{
    if (out->detail != DETAIL_ALL && !in->failed && cursor_peek(in, 0) == (int)expected) {
        cursor_skip(in, 1);
        out->check = CHECK_OK;
    } else {
        record_check(out, take_hex(in, out, name, 1), expected);
    }
}

/* Little-endian. */
struct field *take_little(struct cursor *in, struct record *out, const struct field_name *name,
                          size_t width);

/* For an integer just taken: gives it its meaning, or shows it in hex. */
struct field *in_hex(struct field *field);

static inline struct field *with_names(struct field *field, const struct code_name *table)
{
    field->text = name_of_code(table, field->integer);
    return field;
}

/* One byte, with its meaning. */
static inline struct field *take_code(struct cursor *in, struct record *out,
                                      const struct field_name *name, const struct code_name *table)
{
    return with_names(take_unsigned(in, out, name, 1), table);
}

/* The same where only the number is of use to the dissector. */
static inline unsigned take_code_number(struct cursor *in, struct record *out,
                                        const struct field_name *name,
                                        const struct code_name *table)
{
    return record_wants(out, name) ? (unsigned)take_code(in, out, name, table)->integer
                                   : cursor_u8(in);
}

/* For an integer just taken: keeps only these bits. */
static inline struct field *with_mask(struct field *field, int64_t mask)
{
    field->integer &= mask;
    return field;
}

/* A number in ASCII digits of base 10 or 16. Other characters fail the cursor. */
struct field *take_digits(struct cursor *in, struct record *out, const struct field_name *name,
                          size_t length, unsigned base);

struct field *take_ascii(struct cursor *in, struct record *out, const struct field_name *name,
                         size_t length);

/* Bytes without a known meaning, as a string of hex pairs. */
struct field *take_bytes(struct cursor *in, struct record *out, const struct field_name *name,
                         size_t length);

/* The same for all that is left, even after a failure. Adds nothing if nothing is. */
struct field *take_rest(struct cursor *in, struct record *out, const struct field_name *name);

/* A field for a part of a word that has been taken already. */
struct field *add_part(struct record *out, const struct field *word, const struct field_name *name,
                       int64_t value);

/* Adds the set bits of the field just taken as its children, and lists them in its text. */
void add_flags(struct record *out, struct field *word, const struct flag *flags);

#endif
