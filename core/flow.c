#include "core/flow.h"

#include "core/hash.h"
#include "core/number.h"
#include "platform/network.h"

static uint64_t hash_end(const struct flow *flow, const struct endpoint *end, bool with_port)
{
    uint64_t kind = (with_port ? (uint64_t)end->port << 16 : 0) | (unsigned)flow->transport << 8 |
                    flow->address_length;
    return hash_bytes(hash_word(HASH_START, kind), end->address, flow->address_length);
}

uint64_t flow_conversation(const struct flow *flow)
{
    if (flow == NULL) {
        return 0;
    }
    bool by_port = flow->transport == TRANSPORT_TCP;
    uint64_t one = hash_end(flow, &flow->source, by_port);
    uint64_t other = hash_end(flow, &flow->destination, by_port);
    return (one < other ? hash_word(one, other << 1) : hash_word(other, one << 1)) | 1;
}

uint64_t flow_key(const struct flow *flow, const struct endpoint *from, const struct endpoint *to)
{
    uint64_t other = hash_end(flow, to, true);
    return hash_end(flow, from, true) ^ (other << 31 | other >> 33);
}

void text_mac(struct text *text, const uint8_t *mac)
{
    for (size_t i = 0; i < MAC_LENGTH; i++) {
        text_add(text, i > 0 ? ":" : "");
        text_hex_number(text, mac[i], 2);
    }
}

void text_host(struct text *text, const struct flow *flow, const struct endpoint *end)
{
    if (flow->address_length == MAC_LENGTH) {
        text_mac(text, end->address);
        return;
    }
    if (flow->address_length == 4) {
        for (size_t i = 0; i < 4; i++) {
            text_add(text, i > 0 ? "." : "");
            text_integer(text, end->address[i]);
        }
        return;
    }
    text_ipv6(text, end->address);
}

static void add_end(struct text *text, const struct flow *flow, const struct endpoint *end)
{
    text_add(text, flow->address_length == 16 ? "[" : "");
    text_host(text, flow, end);
    if (flow->transport != TRANSPORT_ETHERNET) {
        text_add(text, flow->address_length == 16 ? "]:" : ":");
        text_integer(text, end->port);
    }
}

void text_flow(struct text *text, const struct flow *flow)
{
    add_end(text, flow, &flow->source);
    text_char(text, '>');
    add_end(text, flow, &flow->destination);
}
