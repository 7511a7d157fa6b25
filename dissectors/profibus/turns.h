/* Which telegrams ask and which answer, by their frame control byte. */
#ifndef DISSECTORS_PROFIBUS_TURNS_H
#define DISSECTORS_PROFIBUS_TURNS_H

#include "dissectors/protocol.h"

enum { BROADCAST = 127 };
enum control { IS_REQUEST = 0x40, FCB = 0x20, FCV = 0x10 };
enum function {
    TIME_EVENT = 0,
    SDN_LOW = 4,
    SDN_HIGH = 6,
    SRD_MULTICAST = 7, /* its reply goes to all stations */
    FDL_STATUS = 9,
    SRD_LOW = 12,
    SRD_HIGH = 13
};

bool profibus_is_answered(unsigned destination, unsigned control);

/* See struct protocol. */
enum turn profibus_turn(const struct chunk *frame);
bool profibus_answers(const struct chunk *request, const struct chunk *reply);

#endif
