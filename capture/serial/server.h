/* A connection to a serial device server. Nothing is ever written to it. */
#ifndef CAPTURE_SERIAL_SERVER_H
#define CAPTURE_SERIAL_SERVER_H

#include "core/timestamp.h"

/* It starts as zeros, apart from its address. */
struct server {
    const char *address;
    bool has_data; /* from the bus, on this connection */
    int64_t connected_at, next_attempt;
    int64_t pause;     /* before that attempt; it doubles while attempts fail */
    char refusal[200]; /* its last message when it refused a connection; empty once it sends data */
};

bool is_server(const char *source);

/* False after a message, if it is not tcp://HOST:PORT. */
bool server_check(const char *source);

/* Returns a non-blocking descriptor, or -1 after a message. */
int server_open(struct server *server);

/* The same without a message, and only when the next attempt is due. */
int server_reopen(struct server *server);

/* After the connection has closed. */
void server_lose(struct server *server);

/* Call after each read. False, after a message, if the bytes were the server's refusal text. */
bool server_sent_bus_data(struct server *server, int descriptor, const uint8_t *bytes,
                          size_t length);

#endif
