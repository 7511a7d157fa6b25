/*
 * FF.. | delimiter | address (1 or 5) | expansion (0-3) | command | count | data | check
 *
 * The check byte is the XOR of everything from the delimiter on. Nothing is escaped.
 */
#ifndef DISSECTORS_HART_FRAME_H
#define DISSECTORS_HART_FRAME_H

#include "dissectors/protocol.h"

enum { HART_PREAMBLE = 0xFF };

enum hart_frame_type { HART_BURST = 1, HART_REQUEST = 2, HART_REPLY = 6 };

static inline unsigned hart_type(uint8_t delimiter)
{
    return delimiter & 7U;
}

static inline size_t hart_address_length(uint8_t delimiter)
{
    return (delimiter & 0x80) != 0 ? 5 : 1;
}

static inline size_t hart_expansion_length(uint8_t delimiter)
{
    return delimiter >> 5 & 3U;
}

/* From the delimiter to the check byte, or 0 while the count has not arrived. */
size_t hart_claimed_length(const uint8_t *frame, size_t available);

/* Frames on a wire have preambles; frames pasted from a manual or a HART-IP log have none. */
enum hart_style { HART_STYLE_UNKNOWN, HART_STYLE_WIRE, HART_STYLE_BARE };

struct framing hart_frame(enum hart_style style, const struct window *window);

#endif
