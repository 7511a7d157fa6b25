/* PROFINET IO: what its files share. Blocks and cyclic frames are big-endian. */
#ifndef DISSECTORS_PROFINET_PROFINET_H
#define DISSECTORS_PROFINET_PROFINET_H

#include "dissectors/profile.h"

enum { MAX_RELATIONS = 4, MAX_SUBMODULES = 128, MAX_CALL_LENGTH = 32768, MAX_ASSEMBLIES = 4 };

struct submodule {
    uint16_t slot, subslot, offset, length;
};

/* One direction of cyclic data, as the Connect lays it out. */
struct relation {
    bool is_input;
    uint16_t reference, frame_id, length;
    size_t count;
    struct submodule submodules[MAX_SUBMODULES];
};

struct profinet_device {
    char address[ADDRESS_SIZE];
    uint64_t station, mac_station; /* the second is 0 until the Connect is answered */
    size_t count;
    struct relation relations[MAX_RELATIONS];
};

/* A call that is arriving in fragments. */
struct assembly {
    uint64_t key;
    unsigned next_fragment;
    size_t length;
    uint8_t bytes[MAX_CALL_LENGTH];
};

struct profinet {
    struct bindings bindings;
    struct slots devices; /* by station */
    struct slots macs;    /* the station at each MAC address */
    struct slots calls;   /* by activity and sequence number */
    struct slots streams; /* of cyclic frames */
    size_t next_assembly;
    struct assembly assemblies[MAX_ASSEMBLIES];
};

/* What a call's blocks are about. */
struct profinet_call {
    struct profinet *profinet;
    struct profinet_device *device;
    bool is_reply, failed;
};

/* -d may name the device by either of its addresses. */
static inline struct binding *profinet_binding(struct profinet *profinet,
                                               const struct profinet_device *device)
{
    bool by_mac = device->mac_station != 0 &&
                  bindings_assignment(&profinet->bindings, device->mac_station) != NULL;
    return binding_of(&profinet->bindings, by_mac ? device->mac_station : device->station);
}

/* rpc.c */
bool profinet_is_call(const uint8_t *bytes, size_t length);
void profinet_start_calls(struct profinet *profinet);
void profinet_dissect_call(struct profinet *profinet, struct cursor *in, struct record *out);

/* blocks.c */
void profinet_take_connect(const struct profinet_call *call, struct cursor *in, struct record *out);
bool profinet_take_records(const struct profinet_call *call, struct cursor *in, struct record *out);

/* cyclic.c */
void profinet_dissect_cyclic(struct profinet *profinet, struct cursor *in, struct record *out);

#endif
