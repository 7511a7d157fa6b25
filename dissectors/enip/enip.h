/* EtherNet/IP: what its files share. Everything is little-endian. */
#ifndef DISSECTORS_ENIP_ENIP_H
#define DISSECTORS_ENIP_ENIP_H

#include "dissectors/profile.h"

enum { ENIP_PORT = 44818, ENIP_IO_PORT = 2222, MAX_CALLS = 16 };

enum cip_item {
    ITEM_IDENTITY = 0x000C,
    ITEM_CONNECTION = 0x00A1,
    ITEM_CONNECTED_DATA = 0x00B1,
    ITEM_UNCONNECTED_DATA = 0x00B2,
    ITEM_SEQUENCED_ADDRESS = 0x8002,
};

/* What a reply needs of its request, since it has no path of its own. */
struct cip_call {
    uint8_t service;
    bool routed; /* it is for a device behind this one */
    uint32_t class, instance, attribute;
    uint16_t vendor; /* of an electronic key */
    bool opens_io;
};

/* The first call may hold the others. */
struct cip_request {
    struct request request;
    size_t count;
    struct cip_call calls[MAX_CALLS + 1];
};

struct enip {
    struct bindings bindings;
    struct slots queues;      /* of open questions */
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

/* cip.c */
void cip_dissect_request(const struct enip_ends *ends, struct cip_request *question,
                         struct cursor *in, struct record *out);
void cip_dissect_reply(const struct enip_ends *ends, const struct cip_request *question,
                       struct cursor *in, struct record *out);
void cip_take_path(struct cip_call *call, bool of_connection, struct cursor path,
                   struct record *out);

/* connection.c */
void cip_take_open(struct cip_call *call, bool large, struct cursor *in, struct record *out);
void cip_take_opened(const struct enip_ends *ends, const struct cip_call *call, struct cursor *in,
                     struct record *out);
void enip_dissect_io(struct enip *enip, struct cursor *in, struct record *out);

#endif
