#include "core/flow.h"

#include "core/hash.h"
#include "core/number.h"

#include <arpa/inet.h>

static uint64_t hash_end(const struct flow *flow, const struct endpoint *end)
{
    uint64_t port = flow->transport == TRANSPORT_TCP ? end->port : 0;
    uint64_t halves[2];
    memcpy(halves, end->address, sizeof halves);
    uint64_t hash =
        hash_word(HASH_START, port << 16 | (unsigned)flow->transport << 8 | flow->address_length);
    return hash_word(hash_word(hash, halves[0]), halves[1]);
}

uint64_t flow_conversation(const struct flow *flow)
{
    return flow == NULL ? 0
                        : (hash_end(flow, &flow->source) + hash_end(flow, &flow->destination)) | 1;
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
    char spelled[INET6_ADDRSTRLEN] = "";
    inet_ntop(AF_INET6, end->address, spelled, sizeof spelled);
    text_add(text, spelled);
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
