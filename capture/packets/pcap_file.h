/* pcap and pcapng files, through libpcap. */
#ifndef CAPTURE_PACKETS_PCAP_FILE_H
#define CAPTURE_PACKETS_PCAP_FILE_H

#include "capture/input.h"

/* Looks at the head of the input, and consumes none of it. */
bool is_pcap_file(const struct input *input);

bool read_pcap_file(struct input *input);

#endif
