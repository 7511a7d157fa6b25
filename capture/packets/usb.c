/* USB captures: Linux's usbmon and Windows' USBPcap. Serial data is in the bulk transfers. */
#include "capture/packets/usb_chips.h"
#include "core/message.h"

#include <pcap/dlt.h>
#include <pcap/usb.h>
#include <stdio.h>
#include <string.h>

enum { CONTROL = 2, BULK = 3, IS_IN = 0x80, MAX_BUSES = 16, ADDRESSES = 128 };

struct transfer {
    unsigned type, bus, device, endpoint;
    bool is_completion;
    const uint8_t *setup; /* or NULL */
};

struct adapters {
    struct adapter at[MAX_BUSES][ADDRESSES];
    const struct adapter *first; /* that carried serial data */
    bool second_reported;
};

static bool reads(int link_type)
{
    return link_type == DLT_USB_LINUX || link_type == DLT_USB_LINUX_MMAPPED ||
           link_type == DLT_USBPCAP;
}

/* libpcap has put the header into this machine's byte order. */
static struct transfer read_usbmon(struct packet *packet)
{
    pcap_usb_header header = {0};
    const uint8_t *start = cursor_rest(&packet->bytes);
    if (cursor_skip(&packet->bytes, packet->link_type == DLT_USB_LINUX
                                        ? sizeof header
                                        : sizeof(pcap_usb_header_mmapped))) {
        memcpy(&header, start, sizeof header);
    }
    packet->missing = header.data_flag == 0 && header.urb_len > cursor_left(&packet->bytes)
                          ? header.urb_len - cursor_left(&packet->bytes)
                          : 0;
    bool has_setup = header.setup_flag == 0 && header.event_type == URB_SUBMIT;
    return (struct transfer){header.transfer_type,
                             header.bus_id,
                             header.device_address,
                             header.endpoint_number,
                             header.event_type != URB_SUBMIT,
                             has_setup ? start + offsetof(pcap_usb_header, setup) : NULL};
}

static struct transfer read_usbpcap(struct packet *packet)
{
    struct cursor length = packet->bytes;
    struct cursor header = cursor_part(&packet->bytes, (size_t)cursor_little(&length, 2));
    struct transfer transfer = {0};
    cursor_skip(&header, 16);
    transfer.is_completion = (cursor_u8(&header) & 1) != 0;
    transfer.bus = (unsigned)cursor_little(&header, 2);
    transfer.device = (unsigned)cursor_little(&header, 2);
    transfer.endpoint = cursor_u8(&header);
    transfer.type = cursor_u8(&header);
    packet->bytes.failed = packet->bytes.failed || !cursor_skip(&header, 4);
    bool has_setup = transfer.type == CONTROL && cursor_peek(&header, 0) == 0 &&
                     cursor_left(&packet->bytes) >= 8;
    transfer.setup = has_setup ? cursor_rest(&packet->bytes) : NULL;
    return transfer;
}

/* Whether the device's bulk data is to be decoded. */
static bool is_serial(struct adapter *adapter, const struct transfer *transfer,
                      const struct packet *packet)
{
    const struct import_options *options = packet->options;
    if ((options->usb_device != 0 && options->usb_device != transfer->device) ||
        (options->usb_endpoints != 0 &&
         (options->usb_endpoints & usb_endpoint_bit(transfer->endpoint)) == 0)) {
        return false;
    }
    if (adapter->chip == CHIP_UNKNOWN && !adapter->was_guessed && options->usb_chip_at != NULL) {
        adapter->chip = options->usb_chip_at(transfer->bus, transfer->device, transfer->endpoint);
    }
    adapter->chip = options->usb_chip != CHIP_UNKNOWN ? options->usb_chip : adapter->chip;
    if (adapter->chip == CHIP_UNKNOWN && !adapter->was_guessed) {
        adapter->chip = chip_by_data(packet->bytes);
        adapter->chip =
            adapter->chip == CHIP_FTDI && !transfer->is_completion ? CHIP_UNKNOWN : adapter->chip;
        adapter->was_guessed = transfer->is_completion;
        if (adapter->chip == CHIP_UNKNOWN && adapter->was_guessed) {
            message("%s: nothing shows which adapter USB device %u is, so its data is %s; "
                    "--usb-chip says otherwise",
                    packet->source_name, transfer->device,
                    adapter->has_descriptor ? "left out" : "taken as plain bytes");
        }
    }
    return adapter->chip != CHIP_NONE &&
           (adapter->chip != CHIP_UNKNOWN || !adapter->has_descriptor);
}

static const char *take(void *state, struct packet *packet)
{
    packet->is_from_host = true;
    struct adapters *adapters = state;
    struct transfer transfer =
        (packet->link_type == DLT_USBPCAP ? read_usbpcap : read_usbmon)(packet);
    struct adapter *adapter = &adapters->at[transfer.bus % MAX_BUSES][transfer.device % ADDRESSES];
    bool is_in = (transfer.endpoint & IS_IN) != 0;
    if (packet->bytes.failed) {
        return "is too short for its USB header";
    }
    if (transfer.type == CONTROL && transfer.setup != NULL) {
        adapter_note_request(adapter, transfer.setup);
    } else if (transfer.type == CONTROL) {
        adapter_note_descriptor(adapter, packet->bytes);
    }
    if (transfer.type != BULK || is_in != transfer.is_completion ||
        cursor_left(&packet->bytes) == 0) {
        return NULL;
    }
    if (!is_serial(adapter, &transfer, packet)) {
        packet_deliver(packet, (struct chunk){.kind = CHUNK_UNRELATED, .line = ""});
        return NULL;
    }
    adapters->first = adapters->first != NULL ? adapters->first : adapter;
    if (adapters->first != adapter && !adapters->second_reported) {
        message("%s has more than one adapter, and they are read as one bus; choose one with "
                "--usb-device, such as %u",
                packet->source_name, transfer.device);
        adapters->second_reported = true;
    }
    char line[48];
    snprintf(line, sizeof line, "usb%u.%u.%u-%s", transfer.bus, transfer.device,
             transfer.endpoint & 15, is_in ? "in" : "out");
    if (is_in) {
        adapter_deliver_received(adapter, packet, line);
    } else {
        packet_deliver_rest(packet, line);
    }
    return NULL;
}

const struct link_reader usb_link = {reads, sizeof(struct adapters), take};
