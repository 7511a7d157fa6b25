#include "dissectors/station.h"

#include "core/hash.h"

#include <arpa/inet.h>
#include <netinet/ether.h>

enum { MAX_BUS_ADDRESS = 126 };

uint64_t station_at(const uint8_t *address, size_t length)
{
    return hash_bytes(HASH_START, address, length) >> 2 | UINT64_C(1) << 62;
}

bool read_station(const char *text, uint64_t *station)
{
    uint8_t address[16];
    struct ether_addr mac;
    uint32_t number;
    if (inet_pton(AF_INET, text, address) == 1) {
        *station = station_at(address, 4);
    } else if (inet_pton(AF_INET6, text, address) == 1) {
        *station = station_at(address, 16);
    } else if (strlen(text) <= 17 && ether_aton_r(text, &mac) != NULL) {
        *station = station_at(mac.ether_addr_octet, MAC_LENGTH);
    } else if (digits_parse_string(text, 10, &number) && number <= MAX_BUS_ADDRESS) {
        *station = number;
    } else {
        return false;
    }
    return true;
}

static const struct endpoint *end_of(const struct flow *flow, enum end end)
{
    return end == SENDER ? &flow->source : &flow->destination;
}

uint64_t station_at_end(const struct record *record, enum end end)
{
    const struct flow *flow = record->source.flow;
    return flow != NULL ? station_at(end_of(flow, end)->address, flow->address_length) : 0;
}

uint64_t address_by_end(struct record *out, enum end end)
{
    if (out->source.flow != NULL) {
        text_host(&out->address, out->source.flow, end_of(out->source.flow, end));
    }
    return station_at_end(out, end);
}
