/* Recognises the protocol of a bus from its first bytes. */
#ifndef ANALYSIS_DECODING_DETECT_H
#define ANALYSIS_DECODING_DETECT_H

#include "analysis/decoding/buses.h"
#include "analysis/decoding/lines.h"

/* How far into each line it looks. Bytes that fall out of this without a decision are noise. */
enum { DETECTION_WINDOW = 1024 };

/*
 * The line's bus, or NULL while the evidence is too weak. A network conversation is tried only for
 * the protocol that the user has named. With `ended`, less evidence will do, provided that frames
 * explain most of the bytes.
 */
struct bus *detect_bus(struct buses *buses, const struct lines *lines, const struct line *line,
                       bool ended);

/* The index in protocols[] that these bytes prove, or -1. `buses` has one for each protocol. */
int detect_in_bytes(const uint8_t *bytes, size_t length, const struct bus buses[]);

#endif
