/*
 * request:  $ # % @ ~   address(2 hex)   command   [checksum(2 hex)]   CR [LF]
 * reply:    ! > ?       [address]        data      [checksum(2 hex)]   CR [LF]
 *
 * `#**` alone needs no CR. The checksum is the sum of all that goes before it.
 */
#ifndef DISSECTORS_ADAM_FRAME_H
#define DISSECTORS_ADAM_FRAME_H

#include "dissectors/protocol.h"

enum { ADAM_MAX_TEXT_LENGTH = 255 };

/* What the bus has shown so far. */
struct adam_bus_state {
    bool omits_line_feed[2]; /* after replies, and after requests */
    bool awaits_reply;
};

bool adam_is_reply_lead(int character);
bool adam_is_request_lead(int character);

struct framing adam_frame(const struct adam_bus_state *bus_state, const struct window *window);

#endif
