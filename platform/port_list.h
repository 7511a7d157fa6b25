/*
 * The serial ports of this computer, found without opening any. On Linux, sp_list_ports() opens
 * every on-board port for writing, which raises RTS on whatever bus it is wired to.
 */
#ifndef PLATFORM_PORT_LIST_H
#define PLATFORM_PORT_LIST_H

#include "core/text.h"

struct port_entry {
    const char *device;
    const char *stable_name; /* its /dev/serial/by-id link, or NULL */
    const char *description;
};

/* Returns the number of ports. */
size_t port_list(void (*visit)(void *context, const struct port_entry *entry), void *context);

static inline void add_port_name(void *names, const struct port_entry *entry)
{
    text_item(names, 0, ", ", entry->device);
}

/* Their device names, with commas between. */
static inline void port_list_names(struct text *names)
{
    port_list(add_port_name, names);
}

#endif
