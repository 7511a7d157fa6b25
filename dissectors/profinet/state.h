/* PROFINET IO: the state of a network. Blocks and cyclic frames are big-endian. */
#ifndef DISSECTORS_PROFINET_STATE_H
#define DISSECTORS_PROFINET_STATE_H

#include "dissectors/profile.h"

enum { MAX_RELATIONS = 4, MAX_SUBMODULES = 128, MAX_CALL_LENGTH = 32768, MAX_REASSEMBLIES = 4 };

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

/* A capture on `any` has no destination address, so `macs` also knows devices by their outputs'
 * frame ID. */
static inline uint64_t frame_id_key(int64_t id)
{
    return (uint64_t)id;
}

/* A call that is arriving in fragments. */
struct reassembly {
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
    size_t next_reassembly;
    struct reassembly reassemblies[MAX_REASSEMBLIES];
};

/* -d may name the device by either of its addresses. */
static inline struct binding *profinet_binding(struct profinet *profinet,
                                               const struct profinet_device *device)
{
    bool by_mac = device->mac_station != 0 &&
                  bindings_assignment(&profinet->bindings, device->mac_station) != NULL;
    return binding_of(&profinet->bindings, by_mac ? device->mac_station : device->station);
}

#endif
