#include "capture/packets/usb_chips.h"

#include <string.h>

enum {
    CDC_REQUEST = 0x21,
    VENDOR_DEVICE = 0x40,
    VENDOR_INTERFACE = 0x41,
    CP210X_EMBED_EVENTS = 0x15
};
enum {
    DEVICE_DESCRIPTOR = 1,
    CONFIGURATION_DESCRIPTOR = 2,
    INTERFACE_DESCRIPTOR = 4,
    CDC_CLASS = 2,
    ACM_SUBCLASS = 2
};

void adapter_note_request(struct adapter *adapter, const uint8_t setup[8])
{
    bool sets_line = setup[0] == CDC_REQUEST && (setup[1] == 0x20 || setup[1] == 0x22);
    bool is_ch340 =
        setup[0] == VENDOR_DEVICE && (setup[1] == 0x9A || setup[1] == 0xA1 || setup[1] == 0xA4);
    bool is_cp210x =
        setup[0] == VENDOR_INTERFACE && (setup[1] == 0x1E || setup[1] == CP210X_EMBED_EVENTS);
    if (adapter->chip == CHIP_UNKNOWN) {
        adapter->chip = sets_line   ? CHIP_CDC
                        : is_ch340  ? CHIP_CH340
                        : is_cp210x ? CHIP_CP210X
                                    : CHIP_UNKNOWN;
    }
    if (is_cp210x && setup[1] == CP210X_EMBED_EVENTS) {
        adapter->escape = setup[2];
    }
}

void adapter_note_descriptor(struct adapter *adapter, struct cursor data)
{
    if (cursor_left(&data) == 18 && cursor_peek(&data, 0) == 18 &&
        cursor_peek(&data, 1) == DEVICE_DESCRIPTOR) {
        cursor_skip(&data, 8);
        uint64_t vendor = cursor_little(&data, 2);
        cursor_skip(&data, 2);
        uint64_t release = cursor_little(&data, 2);
        bool is_fast = release >= 0x0700 && release <= 0x0900; /* FT2232H, FT4232H and FT232H */
        enum usb_chip chip = vendor == 0x0403   ? (is_fast ? CHIP_FTDI_FAST : CHIP_FTDI)
                             : vendor == 0x1A86 ? CHIP_CH340
                             : vendor == 0x10C4 ? CHIP_CP210X
                                                : CHIP_UNKNOWN;
        adapter->chip = chip != CHIP_UNKNOWN ? chip : adapter->chip;
        adapter->has_descriptor = true;
    }
    if (cursor_peek(&data, 0) != 9 || cursor_peek(&data, 1) != CONFIGURATION_DESCRIPTOR) {
        return;
    }
    for (; cursor_peek(&data, 0) > 0; cursor_part(&data, (size_t)cursor_peek(&data, 0))) {
        if (cursor_peek(&data, 1) == INTERFACE_DESCRIPTOR && cursor_peek(&data, 5) == CDC_CLASS &&
            cursor_peek(&data, 6) == ACM_SUBCLASS) {
            adapter->chip = CHIP_CDC;
        }
    }
}

enum usb_chip chip_by_data(struct cursor data)
{
    if (cursor_left(&data) >= 4 && memcmp(cursor_rest(&data), "USB", 3) == 0) {
        return CHIP_NONE; /* mass storage */
    }
    /* The two status bytes of an FTDI whose transmitter is idle. */
    bool is_status = (cursor_peek(&data, 0) & 0x0F) == 1 && (cursor_peek(&data, 1) & ~2) == 0x60;
    return is_status ? CHIP_FTDI : CHIP_UNKNOWN;
}

/* Both chips report a 16550's line status register. */
static uint8_t marks_of(unsigned status)
{
    return (uint8_t)(((status & 0x02) != 0 ? MARK_OVERRUN : 0) |
                     ((status & 0x04) != 0 ? MARK_PARITY : 0) |
                     ((status & 0x08) != 0 ? MARK_FRAMING : 0) |
                     ((status & 0x10) != 0 ? MARK_BREAK : 0));
}

/* Each USB packet of the transfer opens with two status bytes, which cover all of its data. */
static void deliver_ftdi(struct packet *packet, size_t packet_size, const char *line)
{
    while (cursor_left(&packet->bytes) > 0) {
        uint8_t marks[512];
        struct cursor slice =
            cursor_part(&packet->bytes, min_size(packet_size, cursor_left(&packet->bytes)));
        memset(marks, marks_of(cursor_be16(&slice)), packet_size);
        packet_deliver(packet, (struct chunk){.line = line,
                                              .bytes = cursor_rest(&slice),
                                              .marks = marks[0] != 0 ? marks : NULL,
                                              .length = slice.failed ? 0 : cursor_left(&slice)});
    }
}

/* ESC 00 is the escape itself, ESC 01 status byte a bad byte, ESC 02 and 03 a status alone. */
static void deliver_escaped(struct adapter *adapter, struct packet *packet, const char *line)
{
    while (cursor_left(&packet->bytes) > 0) {
        uint8_t byte = cursor_u8(&packet->bytes);
        size_t at = adapter->escape_length;
        adapter->event = at == 1 ? byte : adapter->event;
        adapter->status = at == 2 ? byte : adapter->status;
        bool is_data = at == 0 ? byte != adapter->escape : at == 3 || (at == 1 && byte == 0);
        adapter->escape_length = is_data || (at == 2 && adapter->event != 1) ? 0 : at + 1;
        uint8_t marks = at == 3 ? marks_of(adapter->status) : 0;
        byte = at == 1 ? adapter->escape : byte;
        packet_deliver(packet, (struct chunk){.line = line,
                                              .bytes = &byte,
                                              .marks = marks != 0 ? &marks : NULL,
                                              .length = is_data});
    }
}

void adapter_deliver_received(struct adapter *adapter, struct packet *packet, const char *line)
{
    if (adapter->chip == CHIP_FTDI || adapter->chip == CHIP_FTDI_FAST) {
        deliver_ftdi(packet, adapter->chip == CHIP_FTDI ? 64 : 512, line);
    } else if (adapter->escape != 0) {
        deliver_escaped(adapter, packet, line);
    }
    packet_deliver_rest(packet, line);
}
