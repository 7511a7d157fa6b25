/* The layout of a packet in fieldtap's own pcap files. docs/pcap.md describes it. */
#ifndef CORE_PCAP_LAYOUT_PDU_H
#define CORE_PCAP_LAYOUT_PDU_H

#include "core/record.h"

enum {
    PDU_LINK_TYPE = 252,
    PDU_VERSION = 1,
    MAX_PDU_LENGTH = 65535,
};

/* A chunk read back from a packet, with room for what it points to. */
struct stored_chunk {
    struct chunk chunk;
    char line[LINE_NAME_SIZE];
    char protocol[PROTOCOL_NAME_SIZE];
    struct flow flow;
    struct measurement measurement;
    uint8_t marks[MAX_FRAME_LENGTH];
};

/* Gives the packet's length. */
size_t pdu_encode(const struct record *record, bool annotated, uint8_t packet[MAX_PDU_LENGTH]);

/* Whether the start of a packet shows that fieldtap wrote it, and not Wireshark's own export. */
bool pdu_is_own(const uint8_t *packet, size_t length);

/* Gives NULL, or what is wrong with the packet. The chunk's bytes point into it. */
const char *pdu_decode(const uint8_t *packet, size_t length, int64_t time,
                       struct stored_chunk *stored);

#endif
