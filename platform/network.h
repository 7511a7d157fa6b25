/* IP addresses as text, and a TCP connection that is only ever read. */
#ifndef PLATFORM_NETWORK_H
#define PLATFORM_NETWORK_H

#include "core/text.h"
#include "platform/wait.h"

/* Gives the address's length, 4 or 16; or 0 if the text is none. */
size_t ip_address_parse(const char *text, uint8_t address[16]);
void text_ipv6(struct text *text, const uint8_t address[16]);

struct connection {
    intptr_t socket;
    waitable event; /* NO_WAITABLE while it is closed */
};

/* With keep-alives, since nothing is sent that could fail when the server loses its power. */
bool connection_open(struct connection *connection, const char *host, const char *port,
                     int timeout_ms, const char **why);
void connection_close(struct connection *connection);

/* Gives the number of bytes, which may be 0, or -1 at the end. A peek leaves them to be read. */
ptrdiff_t connection_read(const struct connection *connection, uint8_t *bytes, size_t capacity,
                          bool is_peek);

/* Whether the other end closes within this time. */
bool connection_hangs_up(const struct connection *connection, int wait_ms);

enum { KEEPALIVE_IDLE_S = 10, KEEPALIVE_INTERVAL_S = 5 };

#endif
