/*
 * poll:     EOT  address  [K area] [PG]  identifier  ENQ
 * select:   EOT  address  block
 * block:    STX  [K area]  identifier  value  ETX or ETB  BCC
 * and ACK, NAK, BS and EOT on their own.
 *
 * The BCC covers what follows STX, and may equal any control character.
 *
 * LECOM answers an unknown code with  STX code EOT.  Watlow opens with  address ENQ,  answered by
 * address ACK,  closes with  DLE EOT  or  DLE ENQ,  and its blocks have no BCC.
 */
#ifndef DISSECTORS_X328_FRAME_H
#define DISSECTORS_X328_FRAME_H

#include "dissectors/protocol.h"

enum x328_control {
    STX = 0x02,
    ETX = 0x03,
    EOT = 0x04,
    ENQ = 0x05,
    ACK = 0x06,
    BS = 0x08,
    DLE = 0x10,
    NAK = 0x15,
    ETB = 0x17,
};

enum { X328_MAX_IDENTIFIER_LENGTH = 12, X328_CHECK_SHIFT = 0x20 };

/* What the framer needs to know from earlier frames. */
struct x328_bus_state {
    bool after_lone_eot; /* so an address may follow without an EOT of its own */
    bool block_read;     /* so BS may follow */
    bool watlow;
    bool lecom;
    uint8_t opening; /* the address character of a Watlow link that is being opened, or 0 */
};

struct framing x328_frame(const struct x328_bus_state *bus_state, const struct window *window);

enum turn x328_turn(const struct chunk *frame);
bool x328_answers(const struct chunk *request, const struct chunk *reply);

#endif
