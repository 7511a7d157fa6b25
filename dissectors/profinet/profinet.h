/* PROFINET IO: what its files share. Blocks and cyclic frames are big-endian. */
#ifndef DISSECTORS_PROFINET_PROFINET_H
#define DISSECTORS_PROFINET_PROFINET_H

#include "dissectors/passenger.h"

enum { MOST_RELATIONS = 4, MOST_SUBMODULES = 128, LONGEST_CALL = 32768, MOST_ASSEMBLIES = 4 };

struct submodule {
    uint16_t slot, subslot, offset, length;
};

/* One direction of cyclic data, as the Connect lays it out. */
struct relation {
    bool is_input;
    uint16_t reference, frame_id, length;
    size_t count;
    struct submodule submodules[MOST_SUBMODULES];
};

struct profinet_device {
    char address[ADDRESS_SIZE];
    uint64_t station, mac_station; /* the second is 0 until the Connect is answered */
    size_t count;
    struct relation relations[MOST_RELATIONS];
};

/* A call that is arriving in fragments. */
struct assembly {
    uint64_t key;
    unsigned next_fragment;
    size_t length;
    uint8_t bytes[LONGEST_CALL];
};

struct profinet {
    struct seats seats;
    struct slots devices; /* by station */
    struct slots macs;    /* the station at each MAC address */
    struct slots calls;   /* by activity and sequence number */
    struct slots streams; /* of cyclic frames */
    size_t next_assembly;
    struct assembly assemblies[MOST_ASSEMBLIES];
};

/* What a call's blocks are about. */
struct profinet_call {
    struct profinet *profinet;
    struct profinet_device *device;
    bool is_reply, failed;
};

/* -d may name the device by either of its addresses. */
static inline struct seat *profinet_seat(struct profinet *profinet,
                                         const struct profinet_device *device)
{
    bool by_mac =
        device->mac_station != 0 && seats_assignment(&profinet->seats, device->mac_station) != NULL;
    return seat_of(&profinet->seats, by_mac ? device->mac_station : device->station);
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
