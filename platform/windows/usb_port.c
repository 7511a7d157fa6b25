/* Windows has no usbmon, so no adapter is ever found here. USBPcap comes in through a pipe. */
#include "platform/usb_port.h"

bool usb_port_describe(const char *path, struct usb_port *port)
{
    (void)path;
    (void)port;
    return false;
}

void usb_port_check_serial(struct usb_port *port)
{
    (void)port;
}

bool usb_port_find(const struct usb_port *known, struct usb_port *found)
{
    (void)known;
    (void)found;
    return false;
}

enum usb_chip usb_port_chip_at(unsigned bus, unsigned address, unsigned endpoint)
{
    (void)bus;
    (void)address;
    (void)endpoint;
    return CHIP_UNKNOWN;
}
