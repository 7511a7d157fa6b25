#include "capture/serial/tty.h"

#include "core/chunk.h"

#include <asm/termbits.h>
#include <linux/major.h>
#include <linux/serial.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

_Static_assert(sizeof(struct termios2) <= sizeof(unsigned[16]), "struct tty_saved is too small");

bool tty_is_pseudo(int descriptor)
{
    struct stat status;
    return fstat(descriptor, &status) == 0 && major(status.st_rdev) >= UNIX98_PTY_SLAVE_MAJOR &&
           major(status.st_rdev) < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
}

bool tty_save(int descriptor, struct tty_saved *saved)
{
    saved->serial_flags = -1;
    return ioctl(descriptor, TCGETS2, saved->words) == 0;
}

/* RTS keys the transmitter of many RS-485 adapters and HART modems. A pty has none to drop. */
static void drop_rts(int descriptor)
{
    int rts = TIOCM_RTS;
    ioctl(descriptor, TIOCMBIC, &rts);
}

void tty_restore(int descriptor, const struct tty_saved *saved)
{
    struct serial_struct serial;
    if (saved->serial_flags >= 0 && ioctl(descriptor, TIOCGSERIAL, &serial) == 0) {
        serial.flags = saved->serial_flags;
        ioctl(descriptor, TIOCSSERIAL, &serial);
    }
    ioctl(descriptor, TCSETS2, saved->words);
    drop_rts(descriptor);
}

bool tty_make_passive(int descriptor, bool marks)
{
    struct termios2 terminal;
    drop_rts(descriptor);
    if (ioctl(descriptor, TCGETS2, &terminal) != 0) {
        return false;
    }
    terminal.c_iflag = marks ? INPCK | PARMRK : 0;
    terminal.c_oflag = 0;
    terminal.c_lflag = 0;
    terminal.c_cflag = (terminal.c_cflag & ~(tcflag_t)(CRTSCTS | CMSPAR)) | CREAD | CLOCAL;
    terminal.c_cc[VMIN] = 1; /* so that an idle line and a hang-up read differently */
    terminal.c_cc[VTIME] = 0;
    bool set = ioctl(descriptor, TCSETS2, &terminal) == 0;
    if (set) {
        drop_rts(descriptor); /* some drivers raise it when hardware flow control goes off */
    }
    return set;
}

bool tty_set_line(int descriptor, const struct line_settings *settings)
{
    static const tcflag_t sizes[] = {CS5, CS6, CS7, CS8};
    const struct line_mode *mode = &settings->mode;
    struct termios2 terminal;
    if (ioctl(descriptor, TCGETS2, &terminal) != 0) {
        return false;
    }
    terminal.c_cflag &= ~(tcflag_t)(CBAUD | CIBAUD | CSIZE | PARENB | PARODD | CSTOPB);
    terminal.c_cflag |= BOTHER | sizes[mode->data_bits - 5] | (mode->parity != 'N' ? PARENB : 0U) |
                        (mode->parity == 'O' ? PARODD : 0U) | (mode->stop_bits == 2 ? CSTOPB : 0U);
    terminal.c_ispeed = terminal.c_ospeed = (speed_t)settings->baud;
    return ioctl(descriptor, TCSETS2, &terminal) == 0;
}

bool tty_get_line(int descriptor, struct line_settings *settings)
{
    struct termios2 terminal;
    if (ioctl(descriptor, TCGETS2, &terminal) != 0) {
        return false;
    }
    tcflag_t flags = terminal.c_cflag;
    settings->baud = (int)terminal.c_ospeed;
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
