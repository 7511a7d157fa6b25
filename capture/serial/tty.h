/* What libserialport leaves undone or cannot do, on the port's descriptor. All give errno. */
#ifndef CAPTURE_SERIAL_TTY_H
#define CAPTURE_SERIAL_TTY_H

#include "core/line_settings.h"

#include <stdbool.h>

/* A terminal's settings, opaque because the kernel's header clashes with the C library's. */
struct tty_saved {
    unsigned words[16];
    int serial_flags; /* or -1 if they were left alone */
};

struct tty_counters {
    int parity, framing, breaks, overruns;
};

bool tty_is_pseudo(int descriptor);

bool tty_save(int descriptor, struct tty_saved *saved);
void tty_restore(int descriptor, const struct tty_saved *saved);

/* No echo, no flow control, no translation, and RTS off. With `marks`, see capture/serial/marks.h. */
bool tty_make_passive(int descriptor, bool marks);

bool tty_set_line(int descriptor, const struct line_settings *settings);
bool tty_get_line(int descriptor, struct line_settings *settings);

/* Asks a USB adapter to hand bytes over after 1 ms rather than 16. */
void tty_lower_latency(int descriptor, struct tty_saved *saved);

void tty_discard_input(int descriptor);

/* The marks (enum mark) whose counters have risen. 0 on a port that has no counters. */
unsigned tty_count_errors(int descriptor, struct tty_counters *counters);

#endif
