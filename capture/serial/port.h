/* One tapped serial port: of this computer, or of a device server. */
#ifndef CAPTURE_SERIAL_PORT_H
#define CAPTURE_SERIAL_PORT_H

#include "capture/serial/server.h"
#include "core/chunk.h"
#include "platform/serial.h"

struct port {
    const char *path;
    char name[LINE_NAME_SIZE];
    struct line_settings settings;
    struct serial *serial; /* NULL if the path names a server */
    struct server server;
};

void port_init(struct port *port, const char *path, const struct line_settings *settings,
               bool even_if_busy);
void port_free(struct port *port);

/* For all of these, see their namesakes in platform/serial.h. */
bool port_is_free(const struct port *port);
bool port_open(struct port *port);
waitable port_waitable(const struct port *port);
bool port_change(struct port *port, const struct line_settings *settings);
ptrdiff_t port_read(struct port *port, uint8_t *bytes, uint8_t *marks, size_t capacity);
void port_close(struct port *port);
void port_lose(struct port *port);
bool port_can_return(const struct port *port);
bool port_reopen(struct port *port);

static inline bool port_is_open(const struct port *port)
{
    return port_waitable(port) != NO_WAITABLE;
}

#endif
