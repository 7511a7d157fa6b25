/* Link, IP and transport headers. */
#ifndef CAPTURE_NETWORK_HEADERS_H
#define CAPTURE_NETWORK_HEADERS_H

#include "core/flow.h"

enum { TCP_FIN = 0x01, TCP_SYN = 0x02, TCP_RST = 0x04, TCP_ACK = 0x10 };

struct segment {
    struct flow flow;
    const uint8_t *payload;
    size_t length;
    size_t missing; /* payload bytes that the snap length cut off */
    uint32_t sequence, acknowledged;
    unsigned flags;
    unsigned type; /* see CHUNK_UNRELATED */
};

bool headers_know_link(int link_type);

/* False for a packet that is not UDP, TCP or PROFINET, is an IP fragment, or is damaged. */
bool headers_read(int link_type, const uint8_t *packet, size_t length, struct segment *segment);

#endif
