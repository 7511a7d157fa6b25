/* The blocks in the body of a Connect, Read or Write call. */
#ifndef DISSECTORS_PROFINET_BLOCKS_H
#define DISSECTORS_PROFINET_BLOCKS_H

#include "dissectors/profinet/state.h"

/* The context in which a call's blocks are decoded. */
struct profinet_call {
    struct profinet *profinet;
    struct profinet_device *device;
    bool is_reply, failed;
};

void profinet_take_connect(const struct profinet_call *call, struct cursor *in, struct record *out);

/* False if the call has no read or write block. */
bool profinet_take_records(const struct profinet_call *call, struct cursor *in, struct record *out);

#endif
