#include "capture/packets/links.h"

#include "core/pcap_layout/pdu.h"

#include <pcap/dlt.h>

static bool is_own(int link_type)
{
    return link_type == PDU_LINK_TYPE;
}

static const char *take_own(void *stored, struct packet *packet)
{
    const char *problem = packet->missing > 0 ? "was cut by the capture's snap length"
                                              : pdu_decode(packet->bytes.bytes, packet->bytes.end,
                                                           packet->time, stored);
    packet->sink_stopped =
        problem == NULL &&
        !packet->sink->take(packet->sink->context, &((struct stored_chunk *)stored)->chunk);
    return problem;
}

const struct link_reader own_link = {is_own, sizeof(struct stored_chunk), take_own};

static bool is_plain(int link_type)
{
    return (link_type >= DLT_USER0 && link_type <= DLT_USER15) || link_type == DLT_PROFIBUS_DL;
}

static const char *take_plain(void *state, struct packet *packet)
{
    (void)state;
    packet_deliver_rest(packet, packet->line);
    return NULL;
}

const struct link_reader plain_link = {is_plain, 0, take_plain};

static bool is_rtac(int link_type)
{
    return link_type == DLT_RTAC_SERIAL;
}

/* seconds(4)  microseconds(4)  event  control lines  reserved(2)  data */
static const char *take_rtac(void *state, struct packet *packet)
{
    enum {
        TX_START = 1,
        TX_END = 3,
        DATA_LOST = 5,
        FRAMING_ERROR = 7,
        PARITY_ERROR,
        BREAK,
        INPUT_OVERFLOW
    };
    uint8_t *waiting_marks = state; /* an error without data is for the next byte received */
    struct cursor *in = &packet->bytes;
    cursor_skip(in, 8);
    unsigned event = cursor_u8(in);
    if (!cursor_skip(in, 3)) {
        return "is too short for an RTAC serial header";
    }
    bool is_sent = event == TX_START || event == TX_END;
    *waiting_marks |= event == FRAMING_ERROR                          ? MARK_FRAMING
                      : event == PARITY_ERROR                         ? MARK_PARITY
                      : event == BREAK                                ? MARK_BREAK
                      : event == INPUT_OVERFLOW || event == DATA_LOST ? MARK_OVERRUN
                                                                      : 0;
    if (!is_sent && *waiting_marks != 0 && cursor_left(in) > 0) {
        packet_deliver(packet, (struct chunk){.line = "RX",
                                              .bytes = cursor_rest(in),
                                              .marks = waiting_marks,
                                              .length = 1});
        cursor_skip(in, 1);
        *waiting_marks = 0;
    }
    packet_deliver_rest(packet, is_sent ? "TX" : "RX");
    return NULL;
}

const struct link_reader rtac_link = {is_rtac, 1, take_rtac};
