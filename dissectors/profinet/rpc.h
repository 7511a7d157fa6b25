/* The DCE/RPC calls of PROFINET IO: reassembly, pairing and status. */
#ifndef DISSECTORS_PROFINET_RPC_H
#define DISSECTORS_PROFINET_RPC_H

#include "dissectors/profinet/state.h"

bool profinet_is_call(const uint8_t *bytes, size_t length);
void profinet_start_calls(struct profinet *profinet);
void profinet_dissect_call(struct profinet *profinet, struct cursor *in, struct record *out);

struct transaction profinet_transaction(const struct chunk *message);

#endif
