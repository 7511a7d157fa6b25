/* A connection to a serial device server. Nothing is ever written to it. */
#ifndef CAPTURE_SERIAL_SERVER_H
#define CAPTURE_SERIAL_SERVER_H

#include "core/timestamp.h"
#include "platform/network.h"

/* It starts as zeros, apart from its address and a closed connection. */
struct server {
    const char *address;
    struct connection connection;
    bool has_data; /* from the bus, on this connection */
    int64_t connected_at, next_attempt;
    int64_t pause;     /* before that attempt; it doubles while attempts fail */
    char refusal[200]; /* its last message when it refused a connection; empty once it sends data */
};

bool is_server(const char *source);

/* False after a message, if it is not tcp://HOST:PORT. */
bool server_check(const char *source);

/* False after a message. */
bool server_open(struct server *server);

/* The same without a message, and only when the next attempt is due. */
bool server_reopen(struct server *server);

/* After the connection has closed. */
void server_lose(struct server *server);

/* Gives the number of bytes, which may be 0; -1 if the server has closed, or has refused us. */
ptrdiff_t server_read(struct server *server, uint8_t *bytes, size_t capacity);

#endif
