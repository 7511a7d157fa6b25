/* Where on a network some bytes were seen: one direction between two ends. */
#ifndef CORE_FLOW_H
#define CORE_FLOW_H

#include "core/text.h"

/* These numbers are stored in pcap files; the first two are Wireshark's port types. */
enum transport { TRANSPORT_TCP = 2, TRANSPORT_UDP = 3, TRANSPORT_ETHERNET = 255 };

/* The one EtherType besides IP that is handed on. Its flows have MAC addresses and no ports. */
enum { ETHERTYPE_PROFINET = 0x8892, MAC_LENGTH = 6 };

struct endpoint {
    uint8_t address[16]; /* zeros after address_length */
    uint16_t port;
};

struct flow {
    struct endpoint source, destination;
    uint8_t transport;
    uint8_t address_length; /* 4, 16 or MAC_LENGTH */
};

static inline bool flow_has_port(const struct flow *flow, unsigned port)
{
    return flow->source.port == port || flow->destination.port == port;
}

/*
 * An odd number, the same for both directions. UDP ports are left out, because servers answer from
 * other ports than they were asked at.
 */
uint64_t flow_conversation(const struct flow *flow);

/* Serial buses have even numbers. Most sources have only bus 1, whose conversation is 0. */
static inline uint64_t serial_conversation(uint64_t bus)
{
    return 2 * (bus - 1);
}

static inline uint64_t serial_bus_number(uint64_t conversation)
{
    return conversation / 2 + 1;
}

static inline bool is_on_network(uint64_t conversation)
{
    return conversation % 2 != 0;
}

/* Of one direction, between the flow's two ends. */
uint64_t flow_key(const struct flow *flow, const struct endpoint *from, const struct endpoint *to);

void text_mac(struct text *text, const uint8_t *mac);
void text_host(struct text *text, const struct flow *flow, const struct endpoint *end);

/* 10.0.0.1:49905>10.0.0.2:5094 */
void text_flow(struct text *text, const struct flow *flow);

#endif
