/* pcap and pcapng files, through libpcap. */
#include "capture/import.h"
#include "capture/network/network.h"
#include "core/message.h"
#include "core/pdu.h"
#include "core/stop.h"

#include <pcap/pcap.h>
#include <stdio.h>
#include <string.h>

static bool recognise(const struct input *input)
{
    /* Micro- and nanosecond pcap in both byte orders, and pcapng. */
    static const char *const magics[] = {"\xD4\xC3\xB2\xA1", "\xA1\xB2\xC3\xD4", "\x4D\x3C\xB2\xA1",
                                         "\xA1\xB2\x3C\x4D", "\x0A\x0D\x0D\x0A"};
    for (size_t i = 0; i < COUNT(magics) && input_available(input) >= 4; i++) {
        if (memcmp(input->buffer + input->at, magics[i], 4) == 0) {
            return true;
        }
    }
    return false;
}

static ssize_t read_for_libpcap(void *cookie, char *buffer, size_t size)
{
    struct input *input = cookie;
    if (input_available(input) == 0 && !input_fill(input)) {
        return 0;
    }
    size = smaller(size, input_available(input));
    memcpy(buffer, input->buffer + input->at, size);
    input->at += size;
    return (ssize_t)size;
}

static int64_t time_of(const struct pcap_pkthdr *header)
{
    int64_t time = (uint32_t)header->ts.tv_sec * SECOND + (uint32_t)header->ts.tv_usec;
    return time < LATEST_TIME ? time : LATEST_TIME;
}

struct reading {
    struct input *input;
    int link_type;
    struct network *network; /* NULL for a file of our own */
    size_t number, unreadable;
};

/* False once no more is wanted. */
static bool take_packet(struct reading *reading, const struct pcap_pkthdr *header,
                        const uint8_t *packet)
{
    if (reading->network != NULL) {
        return network_take(reading->network, reading->link_type, time_of(header), packet,
                            header->caplen);
    }
    struct stored_chunk stored;
    const char *problem = header->caplen < header->len
                              ? "was cut by the capture's snap length"
                              : pdu_decode(packet, header->caplen, time_of(header), &stored);
    if (problem != NULL && reading->unreadable++ == 0) {
        message("%s: packet %zu %s", reading->input->name, reading->number, problem);
    }
    return problem != NULL || input_deliver(reading->input, &stored.chunk);
}

static bool read_packets(struct input *input, pcap_t *pcap)
{
    struct reading reading = {.input = input, .link_type = pcap_datalink(pcap), .number = 1};
    if (network_reads(reading.link_type)) {
        reading.network = network_new(input->sink);
    } else if (reading.link_type != PDU_LINK_TYPE) {
        return fail(
            "%s has link type %s, which fieldtap does not read; capture on Ethernet or on 'any'",
            input->name, pcap_datalink_val_to_description_or_dlt(reading.link_type));
    }
    struct pcap_pkthdr *header;
    const uint8_t *packet;
    int status;
    while ((status = pcap_next_ex(pcap, &header, &packet)) == 1 &&
           take_packet(&reading, header, packet)) {
        reading.number++;
    }
    if (reading.network != NULL) {
        network_close(reading.network);
    }
    if (reading.unreadable > 1) {
        message("%s: %zu packets in all could not be read", input->name, reading.unreadable);
    }
    if (status == PCAP_ERROR && !stop_requested()) {
        return fail("%s is cut short or damaged at packet %zu (%s); those before it were read",
                    input->name, reading.number, pcap_geterr(pcap));
    }
    return reading.unreadable == 0;
}

static bool read_pcap(struct input *input)
{
    char error[PCAP_ERRBUF_SIZE] = "out of memory";
    FILE *file = fopencookie(input, "r", (cookie_io_functions_t){.read = read_for_libpcap});
    pcap_t *pcap = file != NULL ? pcap_fopen_offline(file, error) : NULL;
    if (pcap == NULL) {
        if (file != NULL) {
            fclose(file);
        }
        return fail("%s is no readable pcap file: %s", input->name, error);
    }
    bool read = read_packets(input, pcap);
    pcap_close(pcap);
    return read;
}

const struct input_format pcap_input = {"pcap", recognise, read_pcap};
