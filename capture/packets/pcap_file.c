#include "capture/packets/pcap_file.h"

#include "capture/network/network.h"
#include "capture/packets/links.h"
#include "core/message.h"
#include "core/stop.h"

#include <pcap/pcap.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <string.h>

bool is_pcap_file(const struct input *input)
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
    struct network *network;
    const struct link_reader *link; /* unless it is a network's */
    void *state;
    size_t number, unreadable;
};

/* False once no more is wanted. */
static bool take_packet(struct reading *reading, const struct pcap_pkthdr *header,
                        const uint8_t *bytes)
{
    if (reading->link == NULL) {
        return network_take(reading->network, reading->link_type, time_of(header), bytes,
                            header->caplen);
    }
    struct packet packet = {reading->input,
                            reading->link_type,
                            time_of(header),
                            cursor_on(bytes, header->caplen),
                            header->len - smaller(header->len, header->caplen),
                            false};
    const char *problem = reading->link->take(reading->state, &packet);
    if (problem != NULL && reading->unreadable++ == 0) {
        message("%s: packet %zu %s", reading->input->name, reading->number, problem);
    }
    return !packet.unwanted;
}

static bool read_packets(struct input *input, pcap_t *pcap)
{
    static const struct link_reader *const links[] = {&own_link, &plain_link, &rtac_link,
                                                      &usb_link};
    struct reading reading = {.input = input, .link_type = pcap_datalink(pcap), .number = 1};
    for (size_t i = 0; i < COUNT(links); i++) {
        reading.link = links[i]->reads(reading.link_type) ? links[i] : reading.link;
    }
    if (reading.link != NULL) {
        reading.state = allocate(1, reading.link->state_size);
    } else if (network_reads(reading.link_type)) {
        reading.network = network_new(input->sink);
    } else {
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
    free(reading.state);
    if (reading.unreadable > 1) {
        message("%s: %zu packets in all could not be read", input->name, reading.unreadable);
    }
    if (status == PCAP_ERROR && strstr(pcap_geterr(pcap), "interface has a") != NULL) {
        return fail("%s mixes interfaces of different kinds (%s); take one out with: tshark -r "
                    "FILE -Y 'frame.interface_id == 0' -F pcap -w one.pcap",
                    input->name, pcap_geterr(pcap));
    }
    if (status == PCAP_ERROR && !stop_requested()) {
        return fail("%s is cut short or damaged at packet %zu (%s); those before it were read",
                    input->name, reading.number, pcap_geterr(pcap));
    }
    return reading.unreadable == 0;
}

bool read_pcap_file(struct input *input)
{
    char error[PCAP_ERRBUF_SIZE] = "out of memory";
    FILE *file = fopencookie(input, "r", (cookie_io_functions_t){.read = read_for_libpcap});
    if (file != NULL) {
        __fsetlocking(file, FSETLOCKING_BYCALLER);
    }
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
