/*
 * SD1  10 DA SA FC FCS 16
 * SD2  68 LE LE 68 DA SA FC data FCS 16      LE counts DA to the last data byte
 * SD3  A2 DA SA FC data(8) FCS 16            FCS is the sum of those same bytes
 * SD4  DC DA SA                              the token
 * SC   E5                                    the short acknowledgement
 */
#ifndef DISSECTORS_PROFIBUS_FRAME_H
#define DISSECTORS_PROFIBUS_FRAME_H

#include "dissectors/protocol.h"

enum profibus_delimiter {
    SD1 = 0x10,
    SD2 = 0x68,
    SD3 = 0xA2,
    SD4 = 0xDC,
    SHORT_ACK = 0xE5,
    END_DELIMITER = 0x16,
};

#define PROFIBUS_LEAD_BYTES "\x10\x68\xA2"

struct framing profibus_frame(const void *state, const struct window *window);

#endif
