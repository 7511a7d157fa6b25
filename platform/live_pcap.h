/* The libpcap that can listen: the system's own, or on Windows that of Npcap. */
#ifndef PLATFORM_LIVE_PCAP_H
#define PLATFORM_LIVE_PCAP_H

#include "platform/wait.h"

#include <pcap/pcap.h>

/* A pcap_t that these have made must go only to these. */
#define LIVE_PCAP_CALLS(X)                                                                         \
    X(create)                                                                                      \
    X(set_snaplen)                                                                                 \
    X(set_promisc)                                                                                 \
    X(set_buffer_size)                                                                             \
    X(set_timeout)                                                                                 \
    X(activate)                                                                                    \
    X(setnonblock)                                                                                 \
    X(datalink) X(compile) X(setfilter) X(freecode) X(dispatch) X(stats) X(geterr) X(close)

#define LIVE_PCAP_MEMBER(name) __typeof__(pcap_##name) *(name);

struct live_pcap {
    LIVE_PCAP_CALLS(LIVE_PCAP_MEMBER)
};

bool is_network_interface(const char *name);

/* The handle is not yet activated. NULL after a message. */
pcap_t *live_pcap_create(const char *name, const struct live_pcap **calls);

waitable live_pcap_waitable(pcap_t *pcap);

/* Says what to do about this status of activate(). False if it knows nothing about that one. */
bool live_pcap_advise(const char *name, int status);

#endif
