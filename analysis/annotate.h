/* Turns one piece of a line, or one event, into a record. */
#ifndef ANALYSIS_ANNOTATE_H
#define ANALYSIS_ANNOTATE_H

#include "analysis/bus.h"

/* The record has been started from its chunk. `bus` may be NULL for noise and events. */
void annotate(struct bus *bus, struct record *record);

#endif
