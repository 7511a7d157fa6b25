#include "dissectors/station.h"

#include "core/hash.h"
#include "platform/network.h"

enum { MAX_BUS_ADDRESS = 126 };

uint64_t station_at(const uint8_t *address, size_t length)
{
    return hash_bytes(HASH_START, address, length) >> 2 | UINT64_C(1) << 62;
}

/* Six numbers of one or two hex digits, with colons or, as Windows writes it, hyphens between. */
static bool read_mac(const char *text, uint8_t *address)
{
    for (size_t i = 0; i < MAC_LENGTH; i++) {
        if ((i > 0 && *text != ':' && *text != '-') || !is_hex(*(text += i > 0))) {
            return false;
        }
        address[i] = is_hex(text[1]) ? hex_pair(text) : (uint8_t)hex_value(*text);
        text += is_hex(text[1]) ? 2 : 1;
    }
    return *text == '\0';
}

bool read_station(const char *text, uint64_t *station)
{
    uint8_t address[16];
    uint32_t number;
    size_t length = read_mac(text, address) ? MAC_LENGTH : ip_address_parse(text, address);
    if (length > 0) {
        *station = station_at(address, length);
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
