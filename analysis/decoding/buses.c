#include "analysis/decoding/buses.h"

#include "core/message.h"

#include <stdlib.h>
#include <string.h>

void buses_start(struct buses *buses, const struct protocol *named, const struct setup *setup)
{
    buses->setup = setup;
    buses->named = named;
    buses->serial = named != NULL ? protocol_index(named->name) : -1;
    buses->by_protocol = allocate(protocol_count, sizeof(struct bus));
    for (size_t i = 0; i < protocol_count; i++) {
        bus_start(&buses->by_protocol[i], protocols[i], setup);
    }
}

void buses_stop(struct buses *buses)
{
    for (size_t i = 0; i < protocol_count; i++) {
        bus_stop(&buses->by_protocol[i]);
    }
    for (size_t i = 0; i < MAX_TUNNELS; i++) {
        bus_stop(&buses->tunnels[i]);
    }
    free(buses->by_protocol);
}

bool buses_want(const struct buses *buses, const struct protocol *protocol)
{
    return buses->named == NULL || buses->named == protocol ||
           (protocol->carries != NULL && strcmp(protocol->carries, buses->named->name) == 0);
}

int buses_claim(const struct buses *buses, const struct chunk *chunk)
{
    if (chunk->flow == NULL) {
        return ON_SERIAL_BUS;
    }
    for (size_t i = 0; i < protocol_count; i++) {
        if (protocols[i]->claims != NULL && protocols[i]->claims(chunk)) {
            return buses_want(buses, protocols[i]) ? (int)i : UNRELATED;
        }
    }
    bool may_tunnel = buses->named != NULL && buses->named->settings.baud != 0;
    return may_tunnel && chunk->flow->transport != TRANSPORT_ETHERNET ? ON_SERIAL_BUS : UNRELATED;
}

struct bus *buses_find(struct buses *buses, int claim, uint64_t conversation)
{
    int index = claim >= 0 ? claim : buses->serial;
    if (index < 0 || conversation == 0 || protocols[index]->claims != NULL) {
        return index < 0 ? NULL : &buses->by_protocol[index];
    }
    for (struct bus *bus = buses->tunnels; bus < buses->tunnels + MAX_TUNNELS; bus++) {
        if (bus->conversation == conversation && bus->protocol == protocols[index]) {
            bus->last_used = ++buses->clock;
            return bus;
        }
    }
    return NULL;
}

struct bus *buses_open(struct buses *buses, int index, uint64_t conversation)
{
    struct bus *least_recent = buses_find(buses, index, conversation);
    if (least_recent != NULL) {
        return least_recent;
    }
    least_recent = buses->tunnels;
    for (struct bus *bus = buses->tunnels; bus < buses->tunnels + MAX_TUNNELS; bus++) {
        least_recent = bus->last_used < least_recent->last_used ? bus : least_recent;
    }
    bus_stop(least_recent);
    bus_start(least_recent, protocols[index], buses->setup);
    least_recent->conversation = conversation;
    least_recent->last_used = ++buses->clock;
    return least_recent;
}
