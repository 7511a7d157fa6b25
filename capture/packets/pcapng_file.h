/*
 * Reads pcapng. libpcap cannot, where the interfaces differ in link type or snap length, and it
 * leaves out the packets' directions.
 *
 * block:  type(4)  length(4)  body  length(4)
 */
#ifndef CAPTURE_PACKETS_PCAPNG_FILE_H
#define CAPTURE_PACKETS_PCAPNG_FILE_H

#include "capture/input.h"

bool is_pcapng_file(const struct input *input);

/* With `reads_ahead`, a second thread may be used. False after a message. */
bool read_pcapng_file(struct input *input, bool reads_ahead);

#endif
