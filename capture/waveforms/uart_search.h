/* Finds the baud rate, polarity and character format that explain some edges best. */
#ifndef CAPTURE_WAVEFORMS_UART_SEARCH_H
#define CAPTURE_WAVEFORMS_UART_SEARCH_H

#include "capture/waveforms/character.h"

/* A message ends where the line is idle for so many bits. */
enum { MESSAGE_GAP_BITS = 10 };

struct uart_fit {
    struct uart_format format;
    size_t characters, clean_characters;
    size_t edges, clean_edges, edges_on_grid;
    size_t edges_in_clean_messages; /* of four characters or more */
    unsigned run_lengths;           /* see struct character */
    struct timing_sums timing;
};

/* Of all the edges, or only of their first message. */
struct uart_fit uart_try(const struct edges *edges, struct uart_format format, bool is_one_message);
struct uart_fit uart_search(const struct edges *edges, const struct given_settings *given,
                            bool is_one_message);

/* The same as uart_try(), with the bit time adjusted to that of the edges. */
struct uart_fit uart_refine(const struct edges *edges, struct uart_format format,
                            bool is_one_message);

/* Whether chance, or a signal of another kind, would hardly fit as well. */
bool uart_is_convincing(const struct uart_fit *fit);

/* What the characters show of 7E1, 7O1 and a second stop bit, which all fit as 8N1. */
struct line_mode uart_mode_of(const struct edges *edges, const struct uart_format *format);

/* The usual baud rate that a sender with this bit time means, or else its own. */
int nominal_baud(double bit_time);

/* The period of the edges, if they are a clock's; or 0. */
double clock_period(const struct edges *edges);

#endif
