/*
 * Nearly all traffic is routine: a good request and its good reply, one after the other. Nothing
 * can change such an exchange once the next has begun, so it need not wait for a late reply, and it
 * adds to the evidence only what is usual. One exchange is used again for each in turn.
 */
#ifndef ANALYSIS_DIAGNOSIS_ROUTINE_H
#define ANALYSIS_DIAGNOSIS_ROUTINE_H

#include "analysis/diagnosis/evidence.h"

/* Whether a record tells nothing but that it is a good request, reply or token. */
static inline bool is_routine(const struct record *record, size_t device)
{
    const struct record_role *role = &record->role;
    bool is_odd = record->suspect | record->source.out_of_turn | role->is_far_out_of_step |
                  role->forgets_request | (role->put_behind > 0) | role->is_uninterpreted |
                  role->has_wrong_form | role->device_is_busy | role->overlaps_reply;
    return !is_odd && record->finding_count == 0 && role->flaw == FLAW_NONE &&
           (record->kind == KIND_REQUEST ? record->expects == EXPECTS_REPLY &&
                                               role->why_no_reply == NULL && device != NO_DEVICE
            : record->kind == KIND_REPLY ? role->decides != 0 && role->outcome == OUTCOME_ANSWERED
                                         : record->kind == KIND_CONTROL);
}

/*
 * For a routine record. `exchange` is the only one that waits, and all its records were routine.
 * Gives false, and changes nothing, if the record does not go on from there.
 */
bool routine_note(struct exchange *exchange, struct evidence *evidence, struct diagnosis *diagnosis,
                  const struct record *record, size_t device, size_t point);

#endif
