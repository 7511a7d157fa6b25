/* ADAM's ASCII protocol: pairing, and telling a checksum from data. */
#ifndef DISSECTORS_ADAM_ASCII_H
#define DISSECTORS_ADAM_ASCII_H

#include "dissectors/adam/candidates.h"
#include "dissectors/adam/frame.h"

enum checksum_verdict {
    SUM_ABSENT,
    SUM_PRESENT,
    SUM_PROBABLE, /* it is correct, but could also be command data; the reply decides */
    SUM_MISSING,  /* the module expects one */
};

struct adam_ascii {
    struct adam_bus_state bus_state;
    struct adam_library library;
    bool checksums_seen, plain_seen;
    struct module broadcast_module; /* used for a broadcast, which has no address */

    /* The open request. */
    struct request request;
    struct adam_exchange exchange;
    enum checksum_verdict sum;
    bool suspect;
    int64_t silence; /* since the request before it to the same module, or 0 */
    uint8_t text[ADAM_MAX_TEXT_LENGTH];
};

void adam_dissect(struct adam_ascii *bus, struct modules *modules, struct cursor *in,
                  struct record *out);

#endif
