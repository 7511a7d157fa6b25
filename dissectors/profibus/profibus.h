/* PROFIBUS DP as a carrier: it hands the data of Data_Exchange to whoever asks for it. */
#ifndef DISSECTORS_PROFIBUS_PROFIBUS_H
#define DISSECTORS_PROFIBUS_PROFIBUS_H

#include "dissectors/profibus/frame.h"

/* Gives false, having added nothing, for data that is not its own. */
typedef bool profibus_passenger(bool from_device, struct cursor *data, struct record *out);

struct profibus {
    struct request request;
    unsigned station; /* the one that was asked */
    unsigned master;
};

void profibus_dissect(struct profibus *bus, profibus_passenger *passenger, struct cursor *in,
                      struct record *out);

#endif
