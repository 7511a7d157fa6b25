/* One tapped serial port, which is only ever opened read-only, or one of a device server. */
#ifndef CAPTURE_SERIAL_PORT_H
#define CAPTURE_SERIAL_PORT_H

#include "capture/serial/marks.h"
#include "capture/serial/server.h"
#include "capture/serial/tty.h"
#include "capture/serial/usb_port.h"

#include <sys/stat.h>
#include <sys/types.h>

struct port {
    const char *path;
    char name[LINE_NAME_SIZE];
    struct line_settings settings;
    bool even_if_busy; /* open it although another program uses it */
    int descriptor;    /* -1 while closed */

    struct server server; /* if the path names one */

    /* The rest is for a port of this computer. */
    struct stat entry; /* of the path itself, when it was opened */
    struct tty_saved saved;
    struct tty_counters counters;
    struct unescaper unescaper;
    bool pseudo;
    bool marked;    /* whether reads hold error marks */
    bool exclusive; /* whether we have set TIOCEXCL */
    bool is_usb;
    struct usb_port usb;
    bool wait_reported; /* while it is lost */
};

void port_init(struct port *port, const char *path, const struct line_settings *settings,
               bool even_if_busy);

/* False, after a message, if another program uses the port. It opens and changes nothing. */
bool port_is_free(const struct port *port);

/* Prints an error on failure. */
bool port_open(struct port *port);

/* Changes the settings of the open port. False if it cannot make that baud rate. */
bool port_change(struct port *port, const struct line_settings *settings);

/* Forgets what has been received and not yet read. */
void port_discard_input(struct port *port);

/* Puts the port's old settings back, but leaves the echo off. Does nothing to a closed port. */
void port_close(struct port *port);

/* Returns the number of bytes, which may be 0, or -1 if the port is gone. */
ssize_t port_read(struct port *port, uint8_t *bytes, uint8_t *marks, size_t capacity);

/* Closes a port that is gone. */
void port_lose(struct port *port);

/* Whether a lost port is worth waiting for. */
bool port_can_return(const struct port *port);

/* Opens a lost port if it has come back. */
bool port_reopen(struct port *port);

#endif
