/* A connection to a serial device server. Nothing is ever written to it. */
#ifndef CAPTURE_SERIAL_SERVER_H
#define CAPTURE_SERIAL_SERVER_H

#include <stdbool.h>

bool is_server(const char *source);

/* False after a message, if it is not tcp://HOST:PORT. */
bool server_check(const char *source);

/* Gives a non-blocking descriptor, or -1 and the reason. */
int server_connect(const char *source, int patience_ms, const char **why);

#endif
