/* A record's fields and findings, packed for the Wireshark plug-in. docs/pcap.md has the layout. */
#ifndef CORE_PCAP_LAYOUT_ANNOTATION_H
#define CORE_PCAP_LAYOUT_ANNOTATION_H

#include "core/record.h"

enum { MAX_ANNOTATION_LENGTH = 49152 };

/* Gives the length. Fields that do not fit are left out. */
size_t annotation_encode(const struct record *record, uint8_t bytes[MAX_ANNOTATION_LENGTH]);

#endif
