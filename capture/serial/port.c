/*
 * The port is opened here and not by libserialport, because Linux raises RTS at every open, so
 * there must be only one, and sp_open() cannot be that one: it overwrites the old settings before
 * they can be saved, sets up the port before its locks can be tested, and knows no pty.
 */
#include "capture/serial/port.h"

#include "capture/serial/holders.h"
#include "capture/serial/port_list.h"
#include "core/message.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

enum { RATE_TOLERANCE_PERCENT = 2 };

void port_init(struct port *port, const char *path, const struct line_settings *settings,
               bool even_if_busy)
{
    *port = (struct port){.path = path,
                          .settings = *settings,
                          .even_if_busy = even_if_busy,
                          .descriptor = -1,
                          .server = {.address = path}};
    struct text name = TEXT_ON(port->name);
    text_add_safely(&name,
                    strncmp(path, "/dev/pts/", 9) == 0 ? path + strlen("/dev/") : basename(path));
}

static bool must_yield_to(const struct port *port, const struct holder *holder)
{
    return !port->even_if_busy || holder->is_fieldtap;
}

static void text_holder(struct text *text, const struct holder *holder)
{
    text_add(text, holder->name[0] != '\0' ? holder->name : "another program");
    if (holder->pid != 0) {
        text_format(text, " (process %d)", (int)holder->pid);
    }
    text_format(text, " %s", holder->sign);
}

static bool refuse_busy_port(const struct port *port, const struct holder *holder)
{
    char buffer[400];
    struct text who = TEXT_ON(buffer);
    struct usb_port usb;
    text_holder(&who, holder);
    if (holder->is_fieldtap) {
        return fail("%s is in use: %s. Two taps would each get only some of its bytes; stop that "
                    "one, or follow a file that it writes",
                    port->path, buffer);
    }
    message("%s is in use: %s. A tap would change its settings and take bytes from that program. "
            "To watch the program without opening the port, run:",
            port->path, buffer);
    if (usb_port_describe(port->path, &usb)) {
        message("  sudo fieldtap capture --usb %s", port->path);
    }
    char pid[16];
    struct text number = TEXT_ON(pid);
    text_format(&number, "%d", (int)holder->pid);
    message("  sudo strace -f -y -xx -s 4096 -ttt -T -e trace=read,write -p %s 2>&1 | "
            "fieldtap capture -",
            holder->pid != 0 ? pid : "PID");
    return fail("Or tap the line with a second adapter. --even-if-busy opens the port anyway");
}

bool port_is_free(const struct port *port)
{
    struct holder holder;
    return !holder_find(port->path, &holder) || !must_yield_to(port, &holder) ||
           refuse_busy_port(port, &holder);
}

static bool is_near(int baud, int asked)
{
    return 100 * (int64_t)abs(baud - asked) <= (int64_t)asked * RATE_TOLERANCE_PERCENT;
}

static void warn_of_other_settings(const struct port *port)
{
    const struct line_settings *asked = &port->settings;
    struct line_settings chosen;
    if (!tty_get_line(port->descriptor, &chosen)) {
        return;
    }
    if (!is_near(chosen.baud, asked->baud)) {
        message("warning: %s runs at %d baud, not %d (%.1f %% off); expect errors, and use an "
                "adapter that can make this rate",
                port->path, chosen.baud, asked->baud,
                100.0 * abs(chosen.baud - asked->baud) / asked->baud);
    }
    if (!port->pseudo && (chosen.mode.data_bits != asked->mode.data_bits ||
                          chosen.mode.parity != asked->mode.parity)) {
        message("warning: %s runs as " MODE_FORMAT ", not " MODE_FORMAT
                "; use an adapter that has this format",
                port->path, MODE_PARTS(chosen.mode), MODE_PARTS(asked->mode));
    }
}

/* Tests the locks that can be seen only on an open port. Our flock keeps a second fieldtap out. */
static bool is_locked(const struct port *port, int descriptor, const char *path,
                      struct holder *holder)
{
    bool is_exclusive = tty_is_exclusive(descriptor);
    bool has_flock = flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    if (!is_exclusive && !has_flock) {
        return false;
    }
    if (!has_flock || !holder_find(path, holder)) {
        holder_guess(path, has_flock ? "has locked it" : "has it open for exclusive use", holder);
    }
    return must_yield_to(port, holder);
}

void port_discard_input(struct port *port)
{
    tty_discard_input(port->descriptor);
    tty_count_errors(port->descriptor, &port->counters);
    port->unescaper = (struct unescaper){0};
}

static bool configure(struct port *port)
{
    /*
     * A pty has no line errors. A terminal with error counters can have them, whatever its device
     * number.
     */
    port->marked = !port->pseudo || tty_has_counters(port->descriptor);
    if (!tty_set_line(port->descriptor, &port->settings, port->marked)) {
        return false;
    }
    /* What a UART received before now was read with the wrong settings; a pty's bytes are good. */
    if (port->marked) {
        tty_lower_latency(port->descriptor, &port->saved);
        port_discard_input(port);
    }
    /* On a pty, TIOCEXCL would stay set if fieldtap were killed. */
    port->exclusive = !port->pseudo && !port->even_if_busy;
    if (port->exclusive) {
        tty_set_exclusive(port->descriptor, true);
    }
    return true;
}

/* Returns 0 or an errno. With EBUSY it fills in the holder. */
static int open_device(struct port *port, const char *path, struct holder *holder)
{
    struct stat status;
    if (stat(path, &status) != 0) {
        return errno;
    }
    port->pseudo = tty_is_pseudo(status.st_rdev);

    /* Until tty_silence(), the port echoes what it hears and RTS is up, so little is done here. */
    int descriptor = open(path, O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    int error = descriptor < 0                              ? errno
                : is_locked(port, descriptor, path, holder) ? EBUSY
                : !tty_silence(descriptor, &port->saved)    ? errno
                                                            : 0;
    if (error != 0) {
        if (descriptor >= 0) {
            close(descriptor);
        } else if (error == EBUSY) {
            holder_guess(path, "has it open for exclusive use", holder);
        }
        return error;
    }
    port->descriptor = descriptor;
    if (!configure(port)) {
        error = errno;
        port_close(port);
        return error;
    }
    lstat(port->path, &port->entry);
    warn_of_other_settings(port);
    return 0;
}

static bool explain_failure(const struct port *port, int error)
{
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
    return fail("cannot open %s at %d baud: %s; check the port with 'fieldtap list ports'",
                port->path, port->settings.baud, strerror(error));
}

bool port_open(struct port *port)
{
    if (is_server(port->path)) {
        port->descriptor = server_open(&port->server);
        return port->descriptor >= 0;
    }
    port->is_usb = usb_port_describe(port->path, &port->usb);
    if (port->is_usb) {
        usb_port_check_serial(&port->usb);
    }
    struct holder holder = {0};
    int error = open_device(port, port->path, &holder);
    return error == 0 ||
           (error == EBUSY ? refuse_busy_port(port, &holder) : explain_failure(port, error));
}

bool port_change(struct port *port, const struct line_settings *settings)
{
    struct line_settings chosen;
    port->settings = *settings;
    return tty_set_line(port->descriptor, settings, port->marked) &&
           tty_get_line(port->descriptor, &chosen) && is_near(chosen.baud, settings->baud);
}

void port_close(struct port *port)
{
    if (port->descriptor < 0) {
        return;
    }
    if (port->exclusive) {
        tty_set_exclusive(port->descriptor, false);
    }
    if (!is_server(port->path)) {
        tty_restore(port->descriptor, &port->saved, port->pseudo);
    }
    close(port->descriptor);
    port->descriptor = -1;
}

ssize_t port_read(struct port *port, uint8_t *bytes, uint8_t *marks, size_t capacity)
{
    ssize_t got = read(port->descriptor, bytes, capacity);
    if (got <= 0) {
        return got < 0 && (errno == EAGAIN || errno == EINTR) ? 0 : -1;
    }
    if (is_server(port->path) &&
        !server_sent_bus_data(&port->server, port->descriptor, bytes, (size_t)got)) {
        return -1;
    }
    if (!port->marked) {
        memset(marks, 0, (size_t)got);
        return got;
    }
    unsigned counted = tty_count_errors(port->descriptor, &port->counters);
    return (ssize_t)unescape_marks(&port->unescaper, bytes, marks, (size_t)got, counted);
}

void port_lose(struct port *port)
{
    port_close(port);
    port->wait_reported = false;
    if (is_server(port->path)) {
        server_lose(&port->server);
    } else if (port->is_usb) {
        usb_port_check_serial(&port->usb);
    }
}

/*
 * The number of a closed pty goes to the next terminal that anyone opens, and reading that would
 * steal its keystrokes. So a pty comes back only through a symlink that has been made anew.
 */
bool port_can_return(const struct port *port)
{
    return !port->pseudo || S_ISLNK(port->entry.st_mode);
}

static bool is_new_entry(const struct port *port)
{
    struct stat entry;
    return lstat(port->path, &entry) == 0 && (entry.st_ino != port->entry.st_ino ||
                                              entry.st_ctim.tv_sec != port->entry.st_ctim.tv_sec ||
                                              entry.st_ctim.tv_nsec != port->entry.st_ctim.tv_nsec);
}

static bool reopen_device(struct port *port, const char *path)
{
    struct holder holder = {0};
    int error = holder_find(path, &holder) && must_yield_to(port, &holder)
                    ? EBUSY
                    : open_device(port, path, &holder);
    if (error == EBUSY && !port->wait_reported) {
        char buffer[400];
        struct text who = TEXT_ON(buffer);
        text_holder(&who, &holder);
        message("%s is back, but %s; waiting until it is free", path, buffer);
        port->wait_reported = true;
    }
    return error == 0;
}

static bool reopen_adapter(struct port *port)
{
    struct usb_port found;
    if (!usb_port_find(&port->usb, &found)) {
        if (!port->wait_reported && usb_port_describe(port->path, &found)) {
            bool has_serial = port->usb.serial[0] != '\0';
            message("%s is now another adapter, and is left alone; waiting for the one %s %s",
                    port->path, has_serial ? "with serial number" : "at USB position",
                    has_serial ? port->usb.serial : port->usb.position);
            port->wait_reported = true;
        }
        return false;
    }
    if (!reopen_device(port, found.device)) {
        return false;
    }
    if (strcmp(found.device, port->usb.device) != 0) {
        message("the adapter of %s has come back as %s", port->path, found.device);
    }
    TEXT_COPY(port->usb.device, found.device);
    TEXT_COPY(port->usb.position, found.position);
    return true;
}

bool port_reopen(struct port *port)
{
    if (is_server(port->path)) {
        port->descriptor = server_reopen(&port->server);
        return port->descriptor >= 0;
    }
    if (port->is_usb) {
        return reopen_adapter(port);
    }
    return (!port->pseudo || is_new_entry(port)) && reopen_device(port, port->path);
}
