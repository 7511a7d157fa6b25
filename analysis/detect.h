/* Recognises the protocol of a bus from its first bytes. */
#ifndef ANALYSIS_DETECT_H
#define ANALYSIS_DETECT_H

#include "analysis/line.h"

/* How far into each line it looks. Bytes that fall out of this without a decision are noise. */
enum { DETECTION_WINDOW = 1024 };

/*
 * Gives an index into protocols[], or -1. `states` has the state of each protocol.
 * With `ended`, less evidence will do, provided that frames explain most of the bytes.
 */
int detect_protocol(struct line *const lines[], size_t line_count, void *const states[],
                    bool ended);

#endif
