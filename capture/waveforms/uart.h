/* The UART receiver of one channel. It holds the first edges until they show its settings. */
#ifndef CAPTURE_WAVEFORMS_UART_H
#define CAPTURE_WAVEFORMS_UART_H

#include "capture/waveforms/uart_search.h"

enum { UART_EDGES = 4096 };

struct uart {
    const struct given_settings *given;
    struct burst_sink sink;
    double resolution;

    bool is_found;
    struct line_settings settings;
    struct uart_format format;
    struct uart_format other_format; /* of the last sender that differed; or zeros */
    double last_end;                 /* of the last character */

    double shortest_pulse, clock_period; /* of edges that were given up; or 0 */
    uint64_t edges_given_up;
    size_t first, count;
    struct edge edges[UART_EDGES];
};

static inline bool uart_is_full(const struct uart *uart)
{
    return uart->count - uart->first == UART_EDGES;
}

/* It must not be full. */
void uart_take(struct uart *uart, const struct edge *edge);

/* The held edges, with the line known up to `now`. */
struct edges uart_held(const struct uart *uart, double now);

/* The settings that the held edges show. `hint` is those of another channel, or NULL. */
bool uart_find(const struct uart *uart, double now, const struct uart_format *hint,
               struct uart_fit *fit);
void uart_adopt(struct uart *uart, double now, const struct uart_fit *fit);

/* Forgets so many of the oldest edges, which showed no settings. */
void uart_give_up(struct uart *uart, double now, size_t count);

/* Hands on the characters that later edges cannot change. */
void uart_read(struct uart *uart, double now, bool has_ended);

#endif
