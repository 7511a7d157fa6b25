/* pcap and pcapng files, through libpcap. */
#include "capture/import.h"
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

static bool read_packets(struct input *input, pcap_t *pcap)
{
    struct stored_chunk stored;
    size_t unreadable = 0;
    for (size_t number = 1;; number++) {
        struct pcap_pkthdr *header;
        const uint8_t *packet;
        int status = pcap_next_ex(pcap, &header, &packet);
        if (status == PCAP_ERROR && !stop_requested()) {
            return fail("%s is cut short or damaged at packet %zu (%s); those before it were read",
                        input->name, number, pcap_geterr(pcap));
        }
        if (status != 1) {
            break;
        }
        const char *problem = header->caplen < header->len
                                  ? "was cut by the capture's snap length"
                                  : pdu_decode(packet, header->caplen, time_of(header), &stored);
        if (problem != NULL && unreadable++ == 0) {
            message("%s: packet %zu %s", input->name, number, problem);
        }
        if (problem == NULL && !input_deliver(input, &stored.chunk)) {
            break;
        }
    }
    if (unreadable > 1) {
        message("%s: %zu packets in all could not be read", input->name, unreadable);
    }
    return unreadable == 0;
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
    bool read = pcap_datalink(pcap) == PDU_LINK_TYPE
                    ? read_packets(input, pcap)
                    : fail("%s has link type %d; fieldtap reads its own pcap files, of type %d",
                           input->name, pcap_datalink(pcap), PDU_LINK_TYPE);
    pcap_close(pcap);
    return read;
}

const struct input_format pcap_input = {"pcap", recognise, read_pcap};
