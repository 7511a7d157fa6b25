/* What several readings of one frame have in common. */
#ifndef DISSECTORS_ADAM_AGREEMENT_H
#define DISSECTORS_ADAM_AGREEMENT_H

#include "dissectors/adam/roles.h"

enum { MAX_MEANINGS = 24, MAX_COMPARED = 96 };

/* The first reading stays in the record. Each other one is put behind it, and taken back. */
struct agreement {
    size_t count;
    const struct described_command *commands[MAX_MEANINGS];
    struct record_mark start, end; /* of the first reading */
    bool complete;
    size_t field_count;
    bool disputed[MAX_COMPARED];
    size_t findings;
    struct lessons *lessons; /* those of the first reading, less what others do not share */
};

/* `lessons` will be those of the first reading. */
void agreement_start(struct agreement *agreement, const struct record *out,
                     struct lessons *lessons);

/* The reading is what the record has gained since `end`. With no lessons, it repeats another. */
void agreement_add(struct agreement *agreement, const struct described_command *command,
                   const struct record *out, const struct lessons *lessons);

/* Removes what is disputed, and names the candidates. */
void agreement_apply(const struct agreement *agreement, uint8_t address, const struct cursor *data,
                     struct record *out);

#endif
