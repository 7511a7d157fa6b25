#include "capture/serial/port.h"

#include "capture/serial/port_list.h"
#include "capture/serial/server.h"
#include "core/message.h"

#include <errno.h>
#include <fcntl.h>
#include <libserialport.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define BETWEEN_CONNECTS (500 * MILLISECOND)

enum { FIRST_CONNECT_MS = 5000, RECONNECT_MS = 1000 };

void port_init(struct port *port, const char *path, const struct line_settings *settings)
{
    *port = (struct port){.path = path, .settings = *settings, .descriptor = -1};
    const char *slash = strrchr(path, '/');
    const char *name = strncmp(path, "/dev/pts/", 9) == 0 ? path + strlen("/dev/")
                       : slash != NULL                    ? slash + 1
                                                          : path;
    struct text text = TEXT_ON(port->name);
    text_add_safely(&text, name);
}

/* libserialport 0.1.1 follows no symlink, and knows no port that sysfs does not list. */
static struct sp_port *open_with_library(const char *path)
{
    char device[PATH_MAX];
    struct sp_port *library = NULL;
    if (realpath(path, device) == NULL || sp_get_port_by_name(device, &library) != SP_OK) {
        return NULL;
    }
    if (sp_open(library, SP_MODE_READ) != SP_OK) {
        sp_free_port(library);
        return NULL;
    }
    sp_set_rts(library, SP_RTS_OFF); /* every open raises it */
    return library;
}

static bool configure_with_library(struct sp_port *library, const struct line_settings *settings)
{
    enum sp_parity parity = settings->mode.parity == 'E'   ? SP_PARITY_EVEN
                            : settings->mode.parity == 'O' ? SP_PARITY_ODD
                                                           : SP_PARITY_NONE;
    return sp_set_baudrate(library, settings->baud) == SP_OK &&
           sp_set_bits(library, settings->mode.data_bits) == SP_OK &&
           sp_set_parity(library, parity) == SP_OK &&
           sp_set_stopbits(library, settings->mode.stop_bits) == SP_OK;
}

/*
 * The port is first opened directly, because libserialport neither keeps the old settings nor
 * stops the echo at once. Flow control and error marks are set last, because it leaves the one
 * on and switches the other off.
 */
static bool configure(struct port *port)
{
    if (!tty_make_passive(port->descriptor, false)) {
        return false;
    }
    port->pseudo = tty_is_pseudo(port->descriptor);
    port->library = open_with_library(port->path);
    port->marked = port->library != NULL || !port->pseudo;
    bool set = (port->library != NULL && configure_with_library(port->library, &port->settings)) ||
               tty_set_line(port->descriptor, &port->settings);
    if (!set || !tty_make_passive(port->descriptor, port->marked)) {
        return false;
    }
    /* What a UART received before now was read with the wrong settings; a pty's bytes are good. */
    if (port->marked) {
        tty_lower_latency(port->descriptor, &port->saved);
        tty_discard_input(port->descriptor);
        tty_count_errors(port->descriptor, &port->counters);
    }
    port->unescaper = (struct unescaper){0};
    return true;
}

static void warn_of_other_settings(const struct port *port)
{
    const struct line_mode *asked = &port->settings.mode;
    struct line_settings chosen;
    if (!tty_get_line(port->descriptor, &chosen)) {
        return;
    }
    if (chosen.baud != port->settings.baud) {
        double off = 100.0 * abs(chosen.baud - port->settings.baud) / port->settings.baud;
        message("warning: %s runs at %d baud, not %d (%.1f %% off); above 2 %% expect errors, "
                "and use an adapter that can make this rate",
                port->path, chosen.baud, port->settings.baud, off);
    }
    if (!port->pseudo &&
        (chosen.mode.data_bits != asked->data_bits || chosen.mode.parity != asked->parity)) {
        message("warning: %s runs as " MODE_FORMAT ", not " MODE_FORMAT
                "; use an adapter that has this format",
                port->path, MODE_PARTS(chosen.mode), MODE_PARTS(*asked));
    }
}

/* Gives 0 or an errno. */
static int try_to_open(struct port *port)
{
    int descriptor = open(port->path, O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0) {
        return errno;
    }
    if (!tty_save(descriptor, &port->saved)) {
        int error = errno;
        close(descriptor);
        return error;
    }
    port->descriptor = descriptor;
    if (!configure(port)) {
        int error = errno;
        port_close(port);
        return error;
    }
    lstat(port->path, &port->entry);
    warn_of_other_settings(port);
    return 0;
}

bool port_open(struct port *port)
{
    if (is_server(port->path)) {
        const char *why = "";
        port->descriptor = server_connect(port->path, FIRST_CONNECT_MS, &why);
        return port->descriptor >= 0 || fail("cannot connect to %s: %s; check the address, and "
                                             "that the server takes one more client",
                                             port->path, why);
    }
    int error = try_to_open(port);
    if (error == ENOENT) {
        char buffer[1024];
        struct text ports = TEXT_ON(buffer);
        port_list_names(&ports);
        return fail("there is no port %s; %s%s", port->path,
                    ports.length > 0 ? "these exist: "
                                     : "none was found: is the adapter plugged in?",
                    ports.data);
    }
    if (error == EACCES || error == EPERM) {
        return fail("cannot open %s: %s; join the dialout group (sudo usermod -aG dialout $USER) "
                    "and log in again",
                    port->path, strerror(error));
    }
    if (error == ENOTTY) {
        return fail("%s is not a serial port; a file is read with 'fieldtap decode'", port->path);
    }
    if (error == EBUSY) {
        return fail(
            "%s is held by another program; close it, or tap the line with a second adapter",
            port->path);
    }
    return error == 0 ||
           fail("cannot open %s at %d baud: %s; check the port with 'fieldtap list ports'",
                port->path, port->settings.baud, strerror(error));
}

bool port_change(struct port *port, const struct line_settings *settings)
{
    struct line_settings chosen;
    port->settings = *settings;
    if (!tty_set_line(port->descriptor, settings) || !tty_get_line(port->descriptor, &chosen)) {
        return false;
    }
    tty_discard_input(port->descriptor);
    tty_count_errors(port->descriptor, &port->counters);
    port->unescaper = (struct unescaper){0};
    return abs(chosen.baud - settings->baud) <= settings->baud / 50;
}

void port_close(struct port *port)
{
    if (port->library != NULL) {
        sp_close(port->library);
        sp_free_port(port->library);
        port->library = NULL;
    }
    if (port->descriptor >= 0) {
        if (!is_server(port->path)) {
            tty_restore(port->descriptor, &port->saved);
        }
        close(port->descriptor);
        port->descriptor = -1;
    }
}

ssize_t port_read(struct port *port, uint8_t *bytes, uint8_t *marks, size_t capacity)
{
    /* Not sp_nonblocking_read(), which gives the same answer for an idle line and a lost one. */
    ssize_t got = read(port->descriptor, bytes, capacity);
    if (got <= 0) {
        return got < 0 && (errno == EAGAIN || errno == EINTR) ? 0 : -1;
    }
    bool negotiates = got >= 3 && bytes[0] == 0xFF && bytes[1] >= 0xFB && bytes[1] <= 0xFE;
    if (!port->has_read && negotiates && is_server(port->path)) {
        message("warning: %s speaks Telnet or RFC 2217, which changes the bytes; set its port to "
                "raw TCP",
                port->path);
    }
    port->has_read = true;
    if (!port->marked) {
        memset(marks, 0, (size_t)got);
        return got;
    }
    unsigned counted = tty_count_errors(port->descriptor, &port->counters);
    return (ssize_t)unescape_marks(&port->unescaper, bytes, marks, (size_t)got, counted);
}

/*
 * The number of a closed pty goes to the next terminal that anyone opens, and reading that would
 * steal its keystrokes. So a pty comes back only through a symlink that has been made anew.
 */
bool port_can_return(const struct port *port)
{
    return !port->pseudo || S_ISLNK(port->entry.st_mode);
}

bool port_reopen(struct port *port)
{
    if (is_server(port->path)) {
        const char *why;
        if (timestamp_now() >= port->next_connect) {
            port->descriptor = server_connect(port->path, RECONNECT_MS, &why);
            port->next_connect = timestamp_now() + BETWEEN_CONNECTS;
        }
        return port->descriptor >= 0;
    }
    struct stat entry;
    if (lstat(port->path, &entry) != 0) {
        return false;
    }
    bool same_link = entry.st_ino == port->entry.st_ino &&
                     entry.st_ctim.tv_sec == port->entry.st_ctim.tv_sec &&
                     entry.st_ctim.tv_nsec == port->entry.st_ctim.tv_nsec;
    return !(port->pseudo && same_link) && try_to_open(port) == 0;
}
