/*
 * request:  $ # % @ ~   address(2 hex)   command   [checksum(2 hex)]   CR [LF]
 * reply:    ! > ?       [address]        data      [checksum(2 hex)]   CR [LF]
 *
 * `#**` alone needs no CR. The checksum is the sum of all that goes before it.
 */
#ifndef DISSECTORS_ADAM_FRAME_H
#define DISSECTORS_ADAM_FRAME_H

#include "dissectors/protocol.h"

/* What the bus has shown of its habits; each array is for replies, then requests. */
struct adam_habits {
    bool omits_line_feed[2];
};

bool adam_is_request_lead(int character);

struct framing adam_frame(const struct adam_habits *habits, const struct window *window);

#endif
