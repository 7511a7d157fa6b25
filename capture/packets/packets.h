/* Packets of any link type in, chunks out. It serves both files and live interfaces. */
#ifndef CAPTURE_PACKETS_PACKETS_H
#define CAPTURE_PACKETS_PACKETS_H

#include "capture/input.h"

struct packets;
struct pcap_pkthdr;

/* `link_type` is one of libpcap's DLT_ values. `name` is for messages. NULL after a message. */
struct packets *packets_open(int link_type, const char *name, const struct import_options *options);

/* These are the numbers of pcapng. */
enum packet_direction { DIRECTION_UNKNOWN, DIRECTION_IN, DIRECTION_OUT };

/* For the packets from now on. */
void packets_set_direction(struct packets *packets, enum packet_direction direction);

/* False once the sink wants no more. Every call must have the same sink. */
bool packets_take(struct packets *packets, const struct pcap_pkthdr *header, const uint8_t *bytes,
                  const struct chunk_sink *sink);

/* Delivers what is still held. False if some packets could not be read. */
bool packets_close(struct packets *packets);

int64_t packet_time(const struct pcap_pkthdr *header);

#endif
