/* CIP connections: Forward_Open, its reply, and the I/O packets. */
#ifndef DISSECTORS_ENIP_CONNECTION_H
#define DISSECTORS_ENIP_CONNECTION_H

#include "dissectors/enip/state.h"

void cip_take_open(struct cip_call *call, bool large, struct cursor *in, struct record *out);
void cip_take_opened(const struct enip_ends *ends, const struct cip_call *call, struct cursor *in,
                     struct record *out);
void enip_dissect_io(struct enip *enip, struct cursor *in, struct record *out);

#endif
