#include "capture/packets/pcap_file.h"

#include "capture/ahead.h"
#include "capture/network/network.h"
#include "capture/packets/links.h"
#include "core/message.h"
#include "core/stop.h"

#include <pcap/pcap.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { LARGE_FILE = 1 << 20 }; /* a second thread pays from here on */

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
    pcap_t *pcap;
    int link_type;
    size_t number, unreadable;
    int status; /* of libpcap */
    struct pcap_pkthdr *header;
    const uint8_t *bytes;
};

static bool next_packet(struct reading *reading)
{
    reading->number++;
    reading->status = pcap_next_ex(reading->pcap, &reading->header, &reading->bytes);
    return reading->status == 1;
}

static void read_network(void *context, const struct chunk_sink *sink)
{
    struct reading *reading = context;
    struct network *network = network_new(sink);
    while (next_packet(reading) &&
           network_take(network, reading->link_type, time_of(reading->header), reading->bytes,
                        reading->header->caplen)) {
    }
    network_close(network);
}

static void read_link(struct reading *reading, const struct link_reader *link)
{
    void *state = allocate(1, link->state_size);
    for (bool wanted = true; wanted && next_packet(reading);) {
        const struct pcap_pkthdr *header = reading->header;
        struct packet packet = {reading->input,
                                reading->link_type,
                                time_of(header),
                                cursor_on(reading->bytes, header->caplen),
                                header->len - smaller(header->len, header->caplen),
                                false};
        const char *problem = link->take(state, &packet);
        if (problem != NULL && reading->unreadable++ == 0) {
            message("%s: packet %zu %s", reading->input->name, reading->number, problem);
        }
        wanted = !packet.unwanted;
    }
    free(state);
    if (reading->unreadable > 1) {
        message("%s: %zu packets in all could not be read", reading->input->name,
                reading->unreadable);
    }
}

static const struct link_reader *link_for(int link_type)
{
    static const struct link_reader *const links[] = {&own_link, &plain_link, &rtac_link,
                                                      &usb_link};
    for (size_t i = 0; i < COUNT(links); i++) {
        if (links[i]->reads(link_type)) {
            return links[i];
        }
    }
    return NULL;
}

static bool is_large_file(const struct input *input)
{
    struct stat status;
    return fstat(input->descriptor, &status) == 0 && S_ISREG(status.st_mode) &&
           status.st_size >= LARGE_FILE;
}

static bool read_packets(struct input *input, pcap_t *pcap)
{
    struct reading reading = {.input = input, .pcap = pcap, .link_type = pcap_datalink(pcap)};
    const struct link_reader *link = link_for(reading.link_type);
    if (link != NULL) {
        read_link(&reading, link);
    } else if (!network_reads(reading.link_type)) {
        return fail(
            "%s has link type %s, which fieldtap does not read; capture on Ethernet or on 'any'",
            input->name, pcap_datalink_val_to_description_or_dlt(reading.link_type));
    } else if (!is_large_file(input)) {
        read_network(&reading, input->sink);
    } else if (!read_ahead(read_network, &reading, input->sink)) {
        return true;
    }
    if (reading.status == PCAP_ERROR && strstr(pcap_geterr(pcap), "interface has a") != NULL) {
        return fail("%s mixes interfaces of different kinds (%s); take one out with: tshark -r "
                    "FILE -Y 'frame.interface_id == 0' -F pcap -w one.pcap",
                    input->name, pcap_geterr(pcap));
    }
    if (reading.status == PCAP_ERROR && !stop_requested()) {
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
