/* A serial port of this computer. It is only ever opened to read. */
#ifndef PLATFORM_SERIAL_H
#define PLATFORM_SERIAL_H

#include "core/line_settings.h"
#include "platform/wait.h"

struct serial;

/* It opens nothing yet. With `even_if_busy`, a port that another program uses is opened too. */
struct serial *serial_new(const char *path, bool even_if_busy);
void serial_free(struct serial *port);

/* Short, for the name of its line. */
void text_serial_name(struct text *text, const char *path);

/* False, after a message, if another program uses the port. It opens and changes nothing. */
bool serial_is_free(const struct serial *port);

/* False after a message. */
bool serial_open(struct serial *port, const struct line_settings *settings);

/* NO_WAITABLE while it is closed. */
waitable serial_waitable(const struct serial *port);

/* False if the open port cannot make these settings. A lost port gets them when it is back. */
bool serial_change(struct serial *port, const struct line_settings *settings);

/* Forgets what has been received and not yet read. */
void serial_discard_input(struct serial *port);

/* Gives the number of bytes, which may be 0, or -1 if the port is gone. Each gets an enum mark. */
ptrdiff_t serial_read(struct serial *port, uint8_t *bytes, uint8_t *marks, size_t capacity);

/* Leaves the port so that it cannot transmit by itself. Does nothing to a closed port. */
void serial_close(struct serial *port);

/* Closes a port that is gone. */
void serial_lose(struct serial *port);

/* Whether a lost port is worth waiting for. */
bool serial_can_return(const struct serial *port);

/* Opens a lost port if it has come back. */
bool serial_reopen(struct serial *port);

/* A row for --version about the library behind all this, if there is one. */
void text_serial_library(struct text *text);

#endif
