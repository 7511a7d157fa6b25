/* Packets in, chunks out: the payload of each direction of a UDP or TCP flow is a line. */
#ifndef CAPTURE_NETWORK_NETWORK_H
#define CAPTURE_NETWORK_NETWORK_H

#include "core/chunk.h"

struct network;

/* `link_type` is one of libpcap's DLT_ values. */
bool network_reads(int link_type);

struct network *network_new(const struct chunk_sink *sink);

/* False once the sink wants no more. `length` is what was captured of the packet. */
bool network_take(struct network *network, int link_type, int64_t time, const uint8_t *packet,
                  size_t length);

/* Delivers what still waits behind a gap, and frees the network. */
void network_close(struct network *network);

#endif
