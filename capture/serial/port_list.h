/*
 * The serial ports of this computer, found without opening any: sp_list_ports() opens every
 * on-board port for writing, which raises RTS on whatever bus it is wired to.
 */
#ifndef CAPTURE_SERIAL_PORT_LIST_H
#define CAPTURE_SERIAL_PORT_LIST_H

#include "core/text.h"

struct port_entry {
    const char *device;
    const char *stable_name; /* its /dev/serial/by-id link, or NULL */
    const char *description;
};

/* Returns the number of ports. */
size_t port_list(void (*visit)(void *context, const struct port_entry *entry), void *context);

/* Their device names, with commas between. */
void port_list_names(struct text *names);

#endif
