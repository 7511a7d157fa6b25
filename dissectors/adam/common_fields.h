/* When a frame matches several candidate commands, keeps only the fields that they all share. */
#ifndef DISSECTORS_ADAM_COMMON_FIELDS_H
#define DISSECTORS_ADAM_COMMON_FIELDS_H

#include "dissectors/adam/roles.h"

enum { MAX_CANDIDATES = 24, MAX_COMPARED_FIELDS = 96 };

/*
 * The fields of the first candidate stay in the record. Those of each other candidate are appended,
 * compared and removed.
 */
struct common_fields {
    size_t count;
    const struct described_command *commands[MAX_CANDIDATES];
    struct record_mark start, end; /* of the first candidate's fields */
    bool complete;                 /* all candidates so far gave the same fields */
    size_t field_count;
    bool differs[MAX_COMPARED_FIELDS];
    size_t findings;
    struct learned_settings *learned; /* the settings that all candidates so far share */
};

/* `learned` is where the first candidate will store its settings. */
void common_fields_start(struct common_fields *common, const struct record *out,
                         struct learned_settings *learned);

/*
 * Compares the fields added since `end`. `learned` is NULL if the candidate decodes like an earlier
 * one.
 */
void common_fields_add(struct common_fields *common, const struct described_command *command,
                       const struct record *out, const struct learned_settings *learned);

/* Removes the fields that differ, and lists the candidates. */
void common_fields_apply(const struct common_fields *common, uint8_t address,
                         const struct cursor *data, struct record *out);

#endif
