/* The terminal calls on a port's descriptor. Those that fail set errno. */
#ifndef PLATFORM_POSIX_TTY_H
#define PLATFORM_POSIX_TTY_H

#include "core/line_settings.h"

#include <stdbool.h>
#include <sys/types.h>

/* A terminal's settings, opaque because the kernel's header clashes with the C library's. */
struct tty_saved {
    unsigned words[16];
    int serial_flags; /* or -1 if they were left alone */
};

struct tty_counters {
    int parity, framing, breaks, overruns;
};

bool tty_is_pseudo(dev_t device);

/* The first call after opening: saves the settings, stops the echo and drops RTS. */
bool tty_silence(int descriptor, struct tty_saved *saved);

/* Restores the saved settings, except those that could make the port transmit. */
void tty_restore(int descriptor, const struct tty_saved *saved, bool pseudo);

/* TIOCEXCL, which makes every later open fail, except by root. */
bool tty_is_exclusive(int descriptor);
void tty_set_exclusive(int descriptor, bool exclusive);

/* Also turns off flow control and translation. For `marks`, see platform/posix/marks.h. */
bool tty_set_line(int descriptor, const struct line_settings *settings, bool marks);

/* The baud rate is the one that the hardware really makes, as far as that can be worked out. */
bool tty_get_line(int descriptor, struct line_settings *settings);

/* Asks a USB adapter to hand bytes over after 1 ms rather than 16. */
void tty_lower_latency(int descriptor, struct tty_saved *saved);

void tty_discard_input(int descriptor);

bool tty_has_counters(int descriptor);

/* The marks (enum mark) whose counters have risen. 0 on a port that has no counters. */
unsigned tty_count_errors(int descriptor, struct tty_counters *counters);

#endif
