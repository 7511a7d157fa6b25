/* The speed and character format of a serial line. */
#ifndef CORE_LINE_SETTINGS_H
#define CORE_LINE_SETTINGS_H

struct line_mode {
    int data_bits;
    char parity; /* N, E or O */
    int stop_bits;
};

/* For printf(), to give such as 8N1. */
#define MODE_FORMAT "%d%c%d"
#define MODE_PARTS(mode) (mode).data_bits, (mode).parity, (mode).stop_bits

struct line_settings {
    int baud;
    struct line_mode mode;
};

#endif
