/* What several readings of one frame have in common. */
#ifndef DISSECTORS_ADAM_AGREEMENT_H
#define DISSECTORS_ADAM_AGREEMENT_H

#include "dissectors/adam/meanings.h"

enum { MOST_COMPARED = 96 };

/* It starts with `count` at 0. */
struct agreement {
    size_t count;
    const struct described_command *commands[MOST_MEANINGS];
    bool complete;
    size_t field_count;
    uint64_t fields[MOST_COMPARED]; /* a hash of each field of the first reading; 0 once disputed */
    size_t findings;
    struct lessons lessons;
};

/* The reading is what the record has gained since the mark. */
void agreement_add(struct agreement *agreement, const struct described_command *command,
                   const struct record *out, const struct record_mark *mark,
                   const struct lessons *lessons);

/* The record holds the first reading again. Removes what is disputed, and names the candidates. */
void agreement_apply(const struct agreement *agreement, uint8_t address, const struct cursor *data,
                     struct record *out, const struct record_mark *mark);

#endif
