/*
 * Preloaded by tests, this gives a pty the modem lines and error counters of a UART.
 * UART_SHIM names a folder through which the test plays the hardware:
 *
 *   calls      written: what the program did to the modem lines
 *   line       written: the last baud rate and parity that it asked for
 *   baud       read: the rate that the adapter snaps to
 *   counters   read: "parity framing breaks overruns"; while it exists, the test sends
 *              the kernel's error escapes itself
 *   escapes    read: while it exists, the port has counters, and the kernel escapes the bytes
 */
#include <asm/termbits.h>
#include <linux/serial.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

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

int shim_ioctl(int descriptor, unsigned long request, ...) __asm__("ioctl");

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
    if (request == TIOCMBIS || request == TIOCMBIC) {
        if ((*lines & TIOCM_RTS) != 0) {
            note(request == TIOCMBIS ? "RTS on" : "RTS off");
        }
    } else if (request == TIOCGICOUNT &&
               (read_numbers("counters", counts, 4) || read_numbers("escapes", counts, 0))) {
        *(struct serial_icounter_struct *)argument = (struct serial_icounter_struct){
            .parity = counts[0], .frame = counts[1], .brk = counts[2], .overrun = counts[3]};
    } else if (request == TCSETS2) {
        return set_terminal(descriptor, *(struct termios2 *)argument);
    } else {
        return (int)syscall(SYS_ioctl, descriptor, request, argument);
    }
    return 0;
}
