/* Reads one UART character from edges, as a receiver does, and measures its timing. */
#ifndef CAPTURE_WAVEFORMS_CHARACTER_H
#define CAPTURE_WAVEFORMS_CHARACTER_H

#include "capture/waveforms/receiver.h"

/* The line stays as it is from the last edge to `end`. */
struct edges {
    const struct edge *at;
    size_t count;
    double end;
    double resolution; /* 0 if it is not known */
};

struct uart_format {
    double bit_time;
    int data_bits;
    char parity;
    bool is_inverted; /* the idle line is low */
};

/* For a least-squares fit of edges' times to their places. Both are in bits since the start bit. */
struct timing_sums {
    double count, place_squares, products, time_squares;
};

struct character {
    double start;
    size_t first_edge, past_edge;
    uint8_t value, marks;
    bool is_clean;        /* it has no mark, and each edge lies between two bits */
    bool is_on_grid;      /* the second of those */
    unsigned run_lengths; /* a bit for each that it has, in bits */
    /* A slow rise delays all the edges of one direction alike, so these are kept apart. */
    struct timing_sums like_start, unlike_start;
};

static inline int frame_bits(const struct uart_format *format)
{
    return 2 + format->data_bits + (format->parity != 'N');
}

static inline double character_end(const struct character *character,
                                   const struct uart_format *format)
{
    return character->start + frame_bits(format) * format->bit_time;
}

/* The next one whose start bit begins at edge `from` or later. False if there is none. */
bool character_read(const struct edges *edges, size_t from, const struct uart_format *format,
                    struct character *character);

void timing_add(struct timing_sums *total, const struct timing_sums *part);

#endif
