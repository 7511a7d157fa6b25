#include "platform/posix/tty.h"

#include "core/chunk.h"

#include <asm/termbits.h>
#include <linux/major.h>
#include <linux/serial.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/sysmacros.h>

_Static_assert(sizeof(struct termios2) <= sizeof(unsigned[16]), "struct tty_saved is too small");

#define ANY_ECHO ((tcflag_t)(ECHO | ECHONL))

bool tty_is_pseudo(dev_t device)
{
    return major(device) >= UNIX98_PTY_SLAVE_MAJOR &&
           major(device) < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
}

/* RTS keys the transmitter of many RS-485 adapters and HART modems. A pty has none to drop. */
static void drop_rts(int descriptor)
{
    int rts = TIOCM_RTS;
    ioctl(descriptor, TIOCMBIC, &rts);
}

bool tty_silence(int descriptor, struct tty_saved *saved)
{
    struct termios2 terminal;
    if (ioctl(descriptor, TCGETS2, &terminal) != 0) {
        return false;
    }
    memcpy(saved->words, &terminal, sizeof terminal);
    saved->serial_flags = -1;
    if ((terminal.c_lflag & ANY_ECHO) != 0) {
        terminal.c_lflag &= ~ANY_ECHO;
        if (ioctl(descriptor, TCSETS2, &terminal) != 0) {
            return false;
        }
        ioctl(descriptor, TCFLSH, TCOFLUSH); /* an echo that has not been sent yet */
    }
    drop_rts(descriptor);
    return true;
}

/* With hardware flow control, a driver or the chip itself raises RTS. */
void tty_restore(int descriptor, const struct tty_saved *saved, bool pseudo)
{
    struct serial_struct serial;
    if (saved->serial_flags >= 0 && ioctl(descriptor, TIOCGSERIAL, &serial) == 0) {
        serial.flags = saved->serial_flags;
        ioctl(descriptor, TIOCSSERIAL, &serial);
    }
    struct termios2 terminal;
    memcpy(&terminal, saved->words, sizeof terminal);
    terminal.c_lflag &= ~ANY_ECHO;
    if (!pseudo) {
        terminal.c_cflag &= ~(tcflag_t)CRTSCTS;
        terminal.c_iflag &= ~(tcflag_t)IXOFF;
    }
    ioctl(descriptor, TCSETS2, &terminal);
}

bool tty_is_exclusive(int descriptor)
{
    int exclusive = 0;
    return ioctl(descriptor, TIOCGEXCL, &exclusive) == 0 && exclusive != 0;
}

void tty_set_exclusive(int descriptor, bool exclusive)
{
    ioctl(descriptor, exclusive ? TIOCEXCL : TIOCNXCL, NULL);
}

bool tty_set_line(int descriptor, const struct line_settings *settings, bool marks)
{
    static const tcflag_t sizes[] = {CS5, CS6, CS7, CS8};
    const struct line_mode *mode = &settings->mode;
    struct termios2 terminal;
    if (ioctl(descriptor, TCGETS2, &terminal) != 0) {
        return false;
    }
    terminal.c_iflag = marks ? INPCK | PARMRK : 0;
    terminal.c_oflag = 0;
    terminal.c_lflag = 0;
    terminal.c_cc[VMIN] = 1; /* so that an idle line and a hang-up read differently */
    terminal.c_cc[VTIME] = 0;
    terminal.c_cflag &=
        ~(tcflag_t)(CBAUD | CIBAUD | CSIZE | PARENB | PARODD | CSTOPB | CRTSCTS | CMSPAR);
    terminal.c_cflag |= CREAD | CLOCAL | BOTHER | sizes[mode->data_bits - 5] |
                        (mode->parity != 'N' ? PARENB : 0U) | (mode->parity == 'O' ? PARODD : 0U) |
                        (mode->stop_bits == 2 ? CSTOPB : 0U);
    terminal.c_ispeed = terminal.c_ospeed = (speed_t)settings->baud;
    if (ioctl(descriptor, TCSETS2, &terminal) != 0) {
        return false;
    }
    drop_rts(descriptor); /* some drivers raise it when flow control goes off, or after 0 baud */
    return true;
}

/*
 * The 8250 family and FTDI's chips divide a base rate by a whole number, and their drivers report
 * the rate that was asked for. Other drivers report the rate that they chose.
 */
static int true_rate(int descriptor, int reported)
{
    enum { FTDI_BASE_RATE = 24000000 };
    struct serial_struct serial;
    if (reported <= 0 || ioctl(descriptor, TIOCGSERIAL, &serial) != 0 || serial.baud_base <= 0) {
        return reported;
    }
    bool divides = (serial.type >= PORT_8250 && serial.type <= PORT_16750) ||
                   (serial.type == PORT_UNKNOWN && serial.baud_base == FTDI_BASE_RATE);
    int divisor = (serial.baud_base + reported / 2) / reported;
    return divides && divisor > 0 ? (serial.baud_base + divisor / 2) / divisor : reported;
}

bool tty_get_line(int descriptor, struct line_settings *settings)
{
    struct termios2 terminal;
    if (ioctl(descriptor, TCGETS2, &terminal) != 0) {
        return false;
    }
    tcflag_t flags = terminal.c_cflag;
    settings->baud = true_rate(descriptor, (int)terminal.c_ospeed);
    settings->mode.data_bits = 5 + (int)((flags & CSIZE) / CS6);
    settings->mode.parity = "NEO"[(flags & PARENB) == 0 ? 0 : (flags & PARODD) == 0 ? 1 : 2];
    settings->mode.stop_bits = (flags & CSTOPB) != 0 ? 2 : 1;
    return true;
}

void tty_lower_latency(int descriptor, struct tty_saved *saved)
{
    struct serial_struct serial;
    if (ioctl(descriptor, TIOCGSERIAL, &serial) == 0) {
        saved->serial_flags = serial.flags;
        serial.flags |= (int)ASYNC_LOW_LATENCY;
        ioctl(descriptor, TIOCSSERIAL, &serial);
    }
}

void tty_discard_input(int descriptor)
{
    ioctl(descriptor, TCFLSH, TCIFLUSH);
}

bool tty_has_counters(int descriptor)
{
    struct serial_icounter_struct port;
    return ioctl(descriptor, TIOCGICOUNT, &port) == 0;
}

unsigned tty_count_errors(int descriptor, struct tty_counters *counters)
{
    struct serial_icounter_struct port;
    if (ioctl(descriptor, TIOCGICOUNT, &port) != 0) {
        return 0;
    }
    struct tty_counters before = *counters;
    *counters = (struct tty_counters){port.parity, port.frame, port.brk,
                                      (int)((unsigned)port.overrun + (unsigned)port.buf_overrun)};
    return (counters->parity != before.parity ? MARK_PARITY : 0U) |
           (counters->framing != before.framing ? MARK_FRAMING : 0U) |
           (counters->breaks != before.breaks ? MARK_BREAK : 0U) |
           (counters->overruns != before.overruns ? MARK_OVERRUN : 0U);
}
