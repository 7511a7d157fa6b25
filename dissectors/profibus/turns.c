#include "dissectors/profibus/turns.h"

#include "dissectors/profibus/frame.h"

enum { DESTINATION, SOURCE, CONTROL, HEADER_LENGTH };

bool profibus_is_answered(unsigned destination, unsigned control)
{
    unsigned function = control & 15;
    return function != SDN_LOW && function != SDN_HIGH && function != TIME_EVENT &&
           destination != BROADCAST;
}

/* DA, SA and FC; NULL if the telegram has none. */
static const uint8_t *header_of(const struct chunk *frame)
{
    size_t start = frame->bytes[0] == SD2 ? 4 : 1;
    return frame->bytes[0] != SD4 && frame->length >= start + HEADER_LENGTH ? frame->bytes + start
                                                                            : NULL;
}

enum turn profibus_turn(const struct chunk *frame)
{
    const uint8_t *header = header_of(frame);
    if (header == NULL) {
        return frame->bytes[0] == SHORT_ACK ? TURN_REPLY : TURN_NONE;
    }
    return (header[CONTROL] & IS_REQUEST) == 0                                  ? TURN_REPLY
           : profibus_is_answered(header[DESTINATION] & 0x7FU, header[CONTROL]) ? TURN_REQUEST
                                                                                : TURN_NONE;
}

bool profibus_answers(const struct chunk *request, const struct chunk *reply)
{
    const uint8_t *asked = header_of(request);
    const uint8_t *answered = header_of(reply);
    return asked != NULL &&
           (answered != NULL ? (answered[SOURCE] & 0x7F) == (asked[DESTINATION] & 0x7F)
                             : (asked[CONTROL] & 15) != FDL_STATUS);
}
