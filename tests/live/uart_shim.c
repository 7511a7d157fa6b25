/*
 * Preloaded by tests, this makes a pty pass for a UART, so that libserialport accepts it.
 * UART_SHIM names a folder through which the test plays the hardware:
 *
 *   calls      written: what the program did to the modem lines, and how it opened the port
 *   line       written: the last baud rate and parity that it asked for
 *   baud       read: the rate that the adapter snaps to
 *   counters   read: "parity framing breaks overruns"; while it exists, the test sends
 *              the kernel's error escapes itself
 */
#include <asm/termbits.h>
#include <fcntl.h>
#include <linux/serial.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

static int modem_lines = TIOCM_RTS | TIOCM_DTR;

static FILE *open_in_folder(const char *name, const char *mode)
{
    char path[4096];
    snprintf(path, sizeof path, "%s/%s", getenv("UART_SHIM"), name);
    return fopen(path, mode);
}

static void note(const char *call)
{
    FILE *calls = open_in_folder("calls", "a");
    fprintf(calls, "%s\n", call);
    fclose(calls);
}

static bool read_numbers(const char *name, int *numbers, size_t count)
{
    char row[128] = "";
    FILE *file = open_in_folder(name, "r");
    if (file == NULL) {
        return false;
    }
    char *at = fgets(row, sizeof row, file);
    for (size_t i = 0; i < count && at != NULL; i++) {
        numbers[i] = (int)strtol(at, &at, 10);
    }
    fclose(file);
    return true;
}

static bool is_pty_in_sysfs(const char *path)
{
    return strncmp(path, "/sys/class/tty/pts/", strlen("/sys/class/tty/pts/")) == 0;
}

static int lstat_link(const char *path, void *status)
{
    return fstatat(AT_FDCWD, is_pty_in_sysfs(path) ? "/proc/self" : path, status,
                   AT_SYMLINK_NOFOLLOW);
}

/* Depending on the C library that it was built against, libserialport calls one of these. */
int old_lstat(int version, const char *path, void *status) __asm__("__lxstat");
int new_lstat(const char *path, void *status) __asm__("lstat");
ssize_t shim_readlink(const char *path, char *target, size_t size) __asm__("readlink");
int shim_ioctl(int descriptor, unsigned long request, ...) __asm__("ioctl");

int old_lstat(int version, const char *path, void *status)
{
    (void)version;
    return lstat_link(path, status);
}

int new_lstat(const char *path, void *status)
{
    return lstat_link(path, status);
}

ssize_t shim_readlink(const char *path, char *target, size_t size)
{
    if (is_pty_in_sysfs(path)) {
        return snprintf(target, size, "../../devices/platform/uart");
    }
    return readlinkat(AT_FDCWD, path, target, size);
}

static int set_terminal(int descriptor, struct termios2 terminal)
{
    int numbers[4] = {0};
    FILE *line = open_in_folder("line", "w");
    fprintf(line, "%u 8%c1\n", terminal.c_ospeed,
            (terminal.c_cflag & PARENB) == 0   ? 'N'
            : (terminal.c_cflag & PARODD) != 0 ? 'O'
                                               : 'E');
    fclose(line);
    if (read_numbers("baud", numbers, 1)) {
        terminal.c_cflag = (terminal.c_cflag & ~(tcflag_t)CBAUD) | BOTHER;
        terminal.c_ispeed = terminal.c_ospeed = (speed_t)numbers[0];
    }
    if (read_numbers("counters", numbers, 4)) {
        terminal.c_iflag &= ~(tcflag_t)PARMRK;
    }
    return (int)syscall(SYS_ioctl, descriptor, TCSETS2, &terminal);
}

int shim_ioctl(int descriptor, unsigned long request, ...)
{
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    int *lines = argument;
    int counts[4] = {0};
    if (request == TIOCMGET) {
        bool read_only = (fcntl(descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY;
        note(read_only ? "libserialport read-only" : "libserialport writable");
        *lines = modem_lines;
    } else if (request == TIOCMBIS || request == TIOCMBIC) {
        modem_lines = request == TIOCMBIS ? modem_lines | *lines : modem_lines & ~*lines;
        if ((*lines & TIOCM_RTS) != 0) {
            note(request == TIOCMBIS ? "RTS on" : "RTS off");
        }
    } else if (request == TIOCGICOUNT && read_numbers("counters", counts, 4)) {
        *(struct serial_icounter_struct *)argument = (struct serial_icounter_struct){
            .parity = counts[0], .frame = counts[1], .brk = counts[2], .overrun = counts[3]};
    } else if (request == TCSETS2) {
        return set_terminal(descriptor, *(struct termios2 *)argument);
    } else {
        return (int)syscall(SYS_ioctl, descriptor, request, argument);
    }
    return 0;
}
