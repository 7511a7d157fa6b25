/* Cyclic real-time frames. */
#ifndef DISSECTORS_PROFINET_CYCLIC_H
#define DISSECTORS_PROFINET_CYCLIC_H

#include "dissectors/profinet/state.h"

void profinet_dissect_cyclic(struct profinet *profinet, struct cursor *in, struct record *out);

#endif
