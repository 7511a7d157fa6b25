/* What the common USB serial adapters put around the bytes that they receive. */
#ifndef CAPTURE_PACKETS_USB_CHIPS_H
#define CAPTURE_PACKETS_USB_CHIPS_H

#include "capture/packets/links.h"

/* It starts as zeros. */
struct adapter {
    enum usb_chip chip;
    bool has_descriptor, was_guessed;
    uint8_t escape;        /* of a CP210x in event mode, or 0 */
    uint8_t event, status; /* of an escape that is not complete */
    size_t escape_length;
};

/* From a setup packet, and from the data of a control transfer. */
void adapter_note_request(struct adapter *adapter, const uint8_t setup[8]);
void adapter_note_descriptor(struct adapter *adapter, struct cursor data);

/* From the first bulk data that a device of no known kind sends. */
enum usb_chip chip_by_data(struct cursor data);

void adapter_deliver_received(struct adapter *adapter, struct packet *packet, const char *line);

#endif
