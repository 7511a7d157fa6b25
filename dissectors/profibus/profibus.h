/* PROFIBUS DP: the bus, and what its files share. */
#ifndef DISSECTORS_PROFIBUS_PROFIBUS_H
#define DISSECTORS_PROFIBUS_PROFIBUS_H

#include "dissectors/profibus/frame.h"
#include "dissectors/profile.h"

enum { PROFIBUS_ADDRESSES = 128, NO_SAP = -1 };

struct profibus_station {
    uint64_t last_request; /* a hash of it, frame count bit included; 0 for none */
    uint32_t faults;       /* as last reported */
    bool exchanging;
    uint8_t announcements; /* of a diagnosis, in its cyclic replies */
    struct {               /* a DP-V1 request, whose answer may take several polls */
        bool open;
        unsigned slot, index;
    } acyclic;
};

struct profibus {
    struct bindings bindings;
    struct request request;
    unsigned station, master; /* of the open request */
    const char *service;
    struct profibus_station stations[PROFIBUS_ADDRESSES];
};

/* A telegram after its header. */
struct telegram {
    bool is_request;
    unsigned address; /* of the station that is asked or answers */
    int sap;          /* at that station */
    int master_sap;
    struct profibus_station *station; /* a copy, if the telegram is damaged */
    struct binding *binding;
    struct bindings *bindings;
};

void profibus_start(void *state, const struct setup *setup);
void profibus_stop(void *state);
void profibus_dissect(void *state, struct cursor *in, struct record *out);

/*
 * Both start the summary with the service's name and return it, or return NULL for other services.
 */
const char *profibus_dissect_service(const struct telegram *telegram, struct cursor *in,
                                     struct record *out);
const char *profibus_dissect_acyclic(const struct telegram *telegram, struct cursor *in,
                                     struct record *out);

#endif
