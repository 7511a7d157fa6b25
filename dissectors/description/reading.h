/* What the parts of the reader share. */
#ifndef DISSECTORS_DESCRIPTION_READING_H
#define DISSECTORS_DESCRIPTION_READING_H

#include "dissectors/description/reader.h"

enum { MAX_SHOWN = 8 };

/* In the frame, then the request, then the device's memory. A miss is noted for the summary. */
const struct value *reader_look_up(struct reader *reader, const char *name);
int64_t whole_number(const struct value *value);

/* Gives a bare value its meaning, scale and unit. Returns its label for the summary. */
const char *reader_interpret(struct reader *reader, const struct item *item, struct field *field);

void reader_note(struct reader *reader, struct noted_state state);

/* The label to put before a meaning: none if that would give "PV PV" or "result no result". */
const char *brief_before(const char *brief, const char *meaning);

const char *class_words(enum status_class class);

#endif
