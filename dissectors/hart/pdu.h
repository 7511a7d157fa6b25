/* A HART frame, from any preambles to its check byte, on a serial line or in HART-IP. */
#ifndef DISSECTORS_HART_PDU_H
#define DISSECTORS_HART_PDU_H

#include "dissectors/hart/message.h"

enum { HART_IP_PORT = 5094 };

/* `pending_requests` has the open request of the secondary and of the primary master. */
void hart_dissect_pdu(struct hart_devices *devices, struct hart_request *const pending_requests[2],
                      struct cursor *in, struct record *out);

#endif
