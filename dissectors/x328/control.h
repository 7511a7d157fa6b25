/* Who sent a lone control character, and what it means. */
#ifndef DISSECTORS_X328_CONTROL_H
#define DISSECTORS_X328_CONTROL_H

#include "dissectors/x328/link.h"

/* A lone ACK, NAK, BS or EOT. */
void x328_dissect_control(struct link *link, struct cursor *in, struct record *out);

#endif
