/* Turns one piece of a line, or one event, into a record. */
#ifndef ANALYSIS_ANNOTATE_H
#define ANALYSIS_ANNOTATE_H

#include "dissectors/protocol.h"

/* The record has been started from its chunk. `protocol` may be NULL for noise and events. */
void annotate(const struct protocol *protocol, void *state, struct record *record);

#endif
