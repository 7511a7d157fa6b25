/* Recognises the protocol of a bus from its first bytes. */
#ifndef ANALYSIS_DECODING_DETECT_H
#define ANALYSIS_DECODING_DETECT_H

#include "analysis/decoding/bus.h"
#include "analysis/decoding/lines.h"

/* How far into each line it looks. Bytes that fall out of this without a decision are noise. */
enum { DETECTION_WINDOW = 1024 };

/*
 * Gives an index into protocols[], or -1. `buses` has one for each protocol.
 * With `ended`, less evidence will do, provided that frames explain most of the bytes.
 */
int detect_protocol(const struct lines *lines, const struct bus buses[], bool ended);

/* Whether a network conversation carries this bus's protocol. */
bool detect_in_conversation(const struct lines *lines, uint64_t conversation, const struct bus *bus,
                            bool ended);

/* The same for bytes alone, where only certainty will do. */
int detect_in_bytes(const uint8_t *bytes, size_t length, const struct bus buses[]);

#endif
