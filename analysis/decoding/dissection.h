/* Turns one piece of a line, or one event, into a record. */
#ifndef ANALYSIS_DECODING_DISSECTION_H
#define ANALYSIS_DECODING_DISSECTION_H

#include "analysis/decoding/bus.h"

/* The record has been started from its chunk. `bus` may be NULL for noise and events. */
void dissect_record(struct bus *bus, struct record *record);

#endif
