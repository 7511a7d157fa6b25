/* The evidence from what belongs to no exchange: other damage, replies without a request, losses.
 */
#ifndef ANALYSIS_DIAGNOSIS_UNPAIRED_H
#define ANALYSIS_DIAGNOSIS_UNPAIRED_H

#include "analysis/diagnosis/edges.h"

/* Fill in the evidence, begin the edges, and leave the rest as zeros. */
struct unpaired {
    struct evidence *evidence;
    struct edges edges;
    size_t lost_ports;
    bool has_forgotten;
    bool after_damage;    /* outside a reply, so the next reply's request may have been that */
    int64_t damage_time;  /* when the last of that ended */
    size_t damage_length; /* of all that since the last good frame */
};

/* For each record: what holds for the whole capture once it has been shown, and the findings. */
void unpaired_note_conditions(struct unpaired *unpaired, const struct record *record);
void unpaired_note_findings(struct unpaired *unpaired, const struct record *record);

/*
 * Noise, or a damaged frame that is neither a request nor in the place of a reply. `last` is the
 * newest exchange, or NULL.
 */
void unpaired_note_damage(struct unpaired *unpaired, const struct record *record, size_t device,
                          struct exchange *last);

/* A good reply whose request was not heard, or was heard damaged. */
void unpaired_note_reply(struct unpaired *unpaired, const struct record *record, size_t device);

/* An event of the tap. */
void unpaired_note_loss(struct unpaired *unpaired, const struct record *record);

#endif
