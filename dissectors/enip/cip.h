/* CIP requests and replies (explicit messages). */
#ifndef DISSECTORS_ENIP_CIP_H
#define DISSECTORS_ENIP_CIP_H

#include "dissectors/enip/state.h"

void cip_dissect_request(const struct enip_ends *ends, struct cip_request *pending,
                         struct cursor *in, struct record *out);
void cip_dissect_reply(const struct enip_ends *ends, const struct cip_request *pending,
                       struct cursor *in, struct record *out);

#endif
