/* pcap, through libpcap: one record a packet. */
#include "core/message.h"
#include "core/pcap_layout/pdu.h"
#include "output/writer.h"

#include <pcap/pcap.h>
#include <stdio.h>

static ssize_t write_to_sink(void *sink, const char *bytes, size_t length)
{
    sink_write(sink, bytes, length);
    return (ssize_t)length;
}

static bool begin(struct writer *writer)
{
    pcap_t *description = pcap_open_dead(PDU_LINK_TYPE, MAX_PDU_LENGTH);
    FILE *file = fopencookie(writer->sink, "w", (cookie_io_functions_t){.write = write_to_sink});
    if (description != NULL && file != NULL) {
        writer->state = pcap_dump_fopen(description, file);
    }
    if (description != NULL) {
        pcap_close(description);
    }
    if (writer->state == NULL) {
        return fail("libpcap cannot start writing %s", writer->sink->name);
    }
    pcap_dump_flush(writer->state);
    return true;
}

static void write_record(struct writer *writer, const struct record *record)
{
    uint8_t packet[MAX_PDU_LENGTH];
    int64_t time = record->source.time != NO_TIME ? record->source.time : 0;
    /* The file holds the low 32 bits as an unsigned number, so a 32-bit time_t loses nothing. */
    struct pcap_pkthdr header = {.ts = {(time_t)(time / SECOND), (suseconds_t)(time % SECOND)}};
    header.caplen = header.len = (bpf_u_int32)pdu_encode(record, !writer->view.bare, packet);
    pcap_dump(writer->state, &header, packet);
    pcap_dump_flush(writer->state);
}

static void end(struct writer *writer)
{
    pcap_dump_close(writer->state);
}

static bool recognises(const char *head, size_t length)
{
    enum {
        PACKET_HEADER_LENGTH = 16,
        FIRST_PACKET = sizeof(struct pcap_file_header) + PACKET_HEADER_LENGTH
    };
    struct pcap_file_header header = {0};
    memcpy(&header, head, min_size(length, sizeof header));
    return header.linktype == PDU_LINK_TYPE &&
           (length <= FIRST_PACKET ||
            pdu_is_own((const uint8_t *)head + FIRST_PACKET, length - FIRST_PACKET));
}

const struct output_format pcap_output = {
    .name = "pcap",
    .extensions = {".pcap"},
    .recognises = recognises,
    .binary = true,
    .begin = begin,
    .write = write_record,
    .end = end,
};
