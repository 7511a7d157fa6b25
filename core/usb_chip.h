/* The kinds of USB serial adapter, which differ in what they put around the received bytes. */
#ifndef CORE_USB_CHIP_H
#define CORE_USB_CHIP_H

#include <stdint.h>

enum usb_chip {
    CHIP_UNKNOWN,
    CHIP_FTDI,
    CHIP_FTDI_FAST,
    CHIP_CH340,
    CHIP_CP210X,
    CHIP_CDC, /* or any other that adds nothing */
    CHIP_NONE /* the device is no serial adapter */
};

/* The name that --usb-chip uses. */
static inline const char *usb_chip_name(enum usb_chip chip)
{
    static const char *const names[] = {
        [CHIP_UNKNOWN] = "unknown chip", [CHIP_FTDI] = "ftdi",     [CHIP_FTDI_FAST] = "ftdi-h",
        [CHIP_CH340] = "ch340",          [CHIP_CP210X] = "cp210x", [CHIP_CDC] = "cdc-acm",
        [CHIP_NONE] = "no adapter"};
    return names[chip];
}

static inline uint32_t usb_endpoint_bit(unsigned endpoint)
{
    return UINT32_C(1) << ((endpoint & 15) + ((endpoint & 0x80) != 0 ? 16 : 0));
}

#endif
