/* One tapped serial port, which is only ever opened read-only, or one of a device server. */
#ifndef CAPTURE_SERIAL_PORT_H
#define CAPTURE_SERIAL_PORT_H

#include "capture/serial/marks.h"
#include "capture/serial/tty.h"

#include <sys/stat.h>
#include <sys/types.h>

struct sp_port;

struct port {
    const char *path;
    struct sp_port *library; /* NULL for a port that libserialport cannot open, such as a pty */
    int64_t next_connect;    /* to a server */
    struct stat entry;       /* of the path itself, when it was opened */
    int descriptor;          /* -1 while closed */
    struct line_settings settings;
    struct tty_saved saved;
    struct tty_counters counters;
    struct unescaper unescaper;
    bool pseudo, has_read;
    bool marked; /* whether reads hold error marks */
    char name[LINE_NAME_SIZE];
};

void port_init(struct port *port, const char *path, const struct line_settings *settings);

/* Says why on failure. */
bool port_open(struct port *port);

/* Changes the settings of the open port, and forgets what it has read. False if it cannot. */
bool port_change(struct port *port, const struct line_settings *settings);

/* Restores the port's old settings. Does nothing to a closed port. */
void port_close(struct port *port);

/* Gives the number of bytes, which may be 0, or -1 if the port is gone. */
ssize_t port_read(struct port *port, uint8_t *bytes, uint8_t *marks, size_t capacity);

/* Whether a lost port is worth waiting for. */
bool port_can_return(const struct port *port);

/* Opens a lost port if it has come back, and says nothing if not. */
bool port_reopen(struct port *port);

#endif
