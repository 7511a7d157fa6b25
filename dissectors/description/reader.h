/* Reads bytes by a described layout into a record: fields, summary and findings. */
#ifndef DISSECTORS_DESCRIPTION_READER_H
#define DISSECTORS_DESCRIPTION_READER_H

#include "core/take.h"
#include "dissectors/description/values.h"

/* A field with a role, handed to the protocol's code, which may change any of it. */
struct role_field {
    const struct item *item;
    struct field *field;
    const struct code *code;
    const char *brief;
};

struct reader;

/* The protocol fills this in. Every pointer but `out` may be NULL; `in` if nothing is read. */
struct reader_setup {
    struct cursor *in;
    struct record *out;
    bool from_device; /* only then do classes become findings, and values get remembered */
    bool ascii;       /* integers are spelled in hex digits */
    enum content content;
    size_t channel; /* the one that the request named */
    const struct values *request;
    struct values *memory;
    void *owner;
    void (*on_role)(void *owner, struct role_field *role);
    void (*on_special)(void *owner, struct reader *reader, enum special special);
    const char *lead_in; /* goes before the first value in the summary */
    const char *title;   /* stands before that, so the first label need not repeat its end */
};

/* A set bit, or a code that has a class. */
struct noted_state {
    const char *brief;
    enum status_class class;
    bool shown;
    const char *title, *remedy; /* for a finding of its own, if there is a remedy */
};

struct reader {
    struct reader_setup setup;
    bool may_end;
    size_t start; /* of the data in the cursor */
    size_t channel;
    size_t shown;        /* values in the summary */
    const char *missing; /* a field that a layout needs but that has not been seen */
    size_t state_count;
    struct noted_state states[96];
    struct values frame;
};

static inline void reader_start(struct reader *reader, struct reader_setup setup)
{
    reader->setup = setup;
    reader->may_end = false;
    reader->shown = reader->state_count = reader->frame.count = 0;
    reader->missing = NULL;
    reader->channel = setup.channel;
}

/* False if the data is too short. Whatever is left over stays in the cursor. */
bool reader_read(struct reader *reader, const struct layout *layout);

/* For a bare value that the protocol has read itself: its meaning, unit and bits. */
void reader_explain(struct reader *reader, const struct item *item, struct field *field, bool show);

/* The same with no reader, for a value that depends on no other. `states` may be NULL. */
void explain_alone(const struct item *item, struct field *field, bool from_device,
                   struct text *states, struct record *out);

void reader_read_parameter(struct reader *reader, const struct parameter *parameter);

/* Makes the field an on/off state, such as a coil, with the item's class. */
void reader_set_state(struct reader *reader, const struct item *item, struct field *field, bool on);

/* For the brackets of the summary if `shown`, and for a finding if the class makes one. */
void reader_note_state(struct reader *reader, const char *brief, enum status_class class,
                       bool shown);

/* The finding that a class makes, if any, as "TITLE: REMEDY". */
void add_alarm_finding(struct record *out, enum status_class class, const char *title,
                       const char *remedy);

/* Starts the next value of the summary. False if there is no room for more. */
bool reader_begin_value(struct reader *reader, const char *brief);

/* Adds words in parentheses to the last value of the summary. */
void reader_remark(struct reader *reader, const char *remark);

/* Puts a value into the summary, as reader_read() does. */
void reader_show(struct reader *reader, const char *brief, const struct field *field);

/* Adds the findings and stores the values marked `remember`, and appends the set bits to `states`.
 */
void reader_finish(struct reader *reader, struct text *states);

/* The same, where the summary has no other states to list. */
void reader_conclude(struct reader *reader);

#endif
