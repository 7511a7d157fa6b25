/* libpcap reads and writes only a FILE. These put a function behind that. */
#ifndef PLATFORM_PCAP_STREAM_H
#define PLATFORM_PCAP_STREAM_H

#include <pcap/pcap.h>
#include <stdbool.h>

struct pcap_source {
    void *context;
    size_t (*read)(void *context, void *bytes, size_t capacity); /* 0 at the end */
};

struct pcap_reader;

/* Whether a source is called from a thread of its own. */
extern const bool pcap_source_has_thread;

/* NULL on failure, with libpcap's words in `error`. */
struct pcap_reader *pcap_reader_open(struct pcap_source source, pcap_t **pcap,
                                     char error[PCAP_ERRBUF_SIZE]);

/* Whether that thread has given nothing that is still unread. Without such a thread, false. */
bool pcap_reader_is_waiting(const struct pcap_reader *reader);
void pcap_reader_close(struct pcap_reader *reader);

struct pcap_target {
    void *context;
    void (*write)(void *context, const void *bytes, size_t length);
};

struct pcap_writer;

/* The target has the file's header, and each packet, by the time that these return. */
struct pcap_writer *pcap_writer_open(pcap_t *description, struct pcap_target target);
void pcap_writer_put(struct pcap_writer *writer, const struct pcap_pkthdr *header,
                     const uint8_t *packet);
void pcap_writer_close(struct pcap_writer *writer);

#endif
