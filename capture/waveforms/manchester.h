/* The receiver of the 31.25 kbit/s wire of FOUNDATION Fieldbus H1 and PROFIBUS PA. */
#ifndef CAPTURE_WAVEFORMS_MANCHESTER_H
#define CAPTURE_WAVEFORMS_MANCHESTER_H

#include "capture/waveforms/receiver.h"

enum { H1_BAUD = 31250, MAX_FRAME_EDGES = 16 * (MAX_BURST_LENGTH + 2) };

/* It starts as zeros, but for the sink. */
struct manchester {
    struct burst_sink sink;
    double resolution;
    struct edge last, held; /* an edge is held until the next shows that it began no glitch */
    bool is_holding;
    double grid;        /* where the last edge should have been */
    uint32_t half_bits; /* the newest is lowest; 1 is high */

    bool is_in_frame, is_inverted;
    size_t half_bit_count, edge_count; /* since the start delimiter */
    double level_sum;
    struct {
        float place, time; /* in half-bits, and in seconds since the frame began */
    } edges[MAX_FRAME_EDGES];
    struct burst frame;
};

void manchester_take(void *context, const struct edge *edge);

/* Gives the time before which no frame is still to be handed on. */
double manchester_advance(struct manchester *manchester, double now, bool has_ended);

#endif
