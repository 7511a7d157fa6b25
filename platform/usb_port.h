/* The USB adapter behind a serial port, as libserialport and sysfs describe it. No port is opened.
 */
#ifndef PLATFORM_USB_PORT_H
#define PLATFORM_USB_PORT_H

#include "core/usb_chip.h"

#include <stdbool.h>
#include <stdint.h>

struct usb_port {
    char device[64]; /* such as /dev/ttyUSB0 */
    enum usb_chip chip;
    int bus, address;   /* the address is new each time the adapter is plugged in */
    uint32_t endpoints; /* a usb_endpoint_bit() for each that belongs to this port */

    /* Its identity. */
    int vendor, product;
    char serial[128];  /* empty if it has none, or if another adapter has the same */
    char position[32]; /* the socket and the hubs on the way to it, such as 1-2.3 */
    char part[32];     /* which port of an adapter that has several */
};

/* False if the path is no port of a USB adapter. */
bool usb_port_describe(const char *path, struct usb_port *port);

/* Forgets the serial number if another adapter that is plugged in has the same one. */
void usb_port_check_serial(struct usb_port *port);

/* Looks for the same adapter under any name: by its serial number, or else by its position. */
bool usb_port_find(const struct usb_port *known, struct usb_port *found);

/* The chip of the serial port that owns this endpoint, or CHIP_UNKNOWN. */
enum usb_chip usb_port_chip_at(unsigned bus, unsigned address, unsigned endpoint);

#endif
