/*
 * poll:     EOT  address  [K area] [PG]  identifier  ENQ
 * select:   EOT  address  block
 * block:    STX  [K area]  identifier  value  ETX or ETB  BCC
 * and ACK, NAK and EOT on their own.
 *
 * The BCC covers what follows STX, and may equal any control character.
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
    NAK = 0x15,
    ETB = 0x17,
};

struct framing x328_frame(const struct window *window);

#endif
