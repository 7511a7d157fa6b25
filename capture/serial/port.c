#include "capture/serial/port.h"

void port_init(struct port *port, const char *path, const struct line_settings *settings,
               bool even_if_busy)
{
    *port = (struct port){.path = path,
                          .settings = *settings,
                          .serial = is_server(path) ? NULL : serial_new(path, even_if_busy),
                          .server = {.address = path, .connection.event = NO_WAITABLE}};
    struct text name = TEXT_ON(port->name);
    text_serial_name(&name, path);
}

void port_free(struct port *port)
{
    serial_free(port->serial);
}

bool port_is_free(const struct port *port)
{
    return port->serial == NULL || serial_is_free(port->serial);
}

bool port_open(struct port *port)
{
    return port->serial != NULL ? serial_open(port->serial, &port->settings)
                                : server_open(&port->server);
}

waitable port_waitable(const struct port *port)
{
    return port->serial != NULL ? serial_waitable(port->serial) : port->server.connection.event;
}

bool port_change(struct port *port, const struct line_settings *settings)
{
    port->settings = *settings;
    return port->serial != NULL && serial_change(port->serial, settings);
}

ptrdiff_t port_read(struct port *port, uint8_t *bytes, uint8_t *marks, size_t capacity)
{
    if (port->serial != NULL) {
        return serial_read(port->serial, bytes, marks, capacity);
    }
    ptrdiff_t got = server_read(&port->server, bytes, capacity);
    memset(marks, 0, got > 0 ? (size_t)got : 0);
    return got;
}

void port_close(struct port *port)
{
    if (port->serial != NULL) {
        serial_close(port->serial);
    } else if (port_is_open(port)) {
        connection_close(&port->server.connection);
    }
}

void port_lose(struct port *port)
{
    if (port->serial != NULL) {
        serial_lose(port->serial);
    } else {
        port_close(port);
        server_lose(&port->server);
    }
}

bool port_can_return(const struct port *port)
{
    return port->serial == NULL || serial_can_return(port->serial);
}

bool port_reopen(struct port *port)
{
    return port->serial != NULL ? serial_reopen(port->serial) : server_reopen(&port->server);
}
