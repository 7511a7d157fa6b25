/* EtherNet/IP: the state of a network, and of its open requests. All numbers are little-endian. */
#ifndef DISSECTORS_ENIP_STATE_H
#define DISSECTORS_ENIP_STATE_H

#include "dissectors/profile.h"

enum { ENIP_PORT = 44818, ENIP_IO_PORT = 2222, MAX_CALLS = 16 };

enum cip_item {
    ITEM_IDENTITY = 0x000C,
    ITEM_CONNECTION = 0x00A1,
    ITEM_CONNECTED_DATA = 0x00B1,
    ITEM_UNCONNECTED_DATA = 0x00B2,
    ITEM_SEQUENCED_ADDRESS = 0x8002,
};

/* The parts of a request that are needed to decode its reply, which has no path. */
struct cip_call {
    uint8_t service;
    bool routed; /* it is for a device behind this one */
    uint32_t class, instance, attribute;
    uint16_t vendor; /* of an electronic key */
    bool opens_io;
};

/* If the first call is a Multiple_Service, its embedded calls follow it. */
struct cip_request {
    struct request request;
    size_t count;
    struct cip_call calls[MAX_CALLS + 1];
};

struct enip {
    struct bindings bindings;
    struct slots queues;      /* of open requests */
    struct slots gaps;        /* for each conversation, when the capture last missed bytes of it */
    struct slots connections; /* by sender and ID; a bool that says whether the device sends */
};

/* The two ends of a message; zeros where there is no network. */
struct enip_ends {
    struct enip *enip;
    uint64_t host, device;
};

static inline uint64_t connection_key(uint64_t sender, int64_t id)
{
    return sender + (uint64_t)id * UINT64_C(0x9E3779B97F4A7C15);
}

#endif
