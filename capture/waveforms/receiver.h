/* What the demodulators share: the edges that go in, and the bursts that come out. */
#ifndef CAPTURE_WAVEFORMS_RECEIVER_H
#define CAPTURE_WAVEFORMS_RECEIVER_H

#include "core/chunk.h"

/* All times in this folder are seconds since the recording began. */
struct edge {
    double time;
    float plateau; /* the level before the edge, from the threshold; 0 on a logic channel */
    bool level;    /* after it */
};

enum { MAX_BURST_LENGTH = 320 };

/* Characters that follow each other without a pause, or one Manchester frame. */
struct burst {
    double start;
    enum chunk_kind kind;
    size_t length;
    struct measurement measurement;
    uint8_t bytes[MAX_BURST_LENGTH], marks[MAX_BURST_LENGTH];
};

struct edge_sink {
    void *context;
    void (*take)(void *context, const struct edge *edge);
};

struct burst_sink {
    void *context;
    void (*take)(void *context, struct burst *burst);
};

/* -b, -m and --invert. A member is zero where the user has said nothing. */
struct given_settings {
    struct line_settings settings;
    bool is_inverted;
    bool is_chosen; /* by --channel, so it is decoded however poor its signal is */
};

/* Of a character's bits on the wire, of which the start bit is the lowest. */
static inline uint8_t character_marks(unsigned bits, int data_bits, char parity)
{
    unsigned stop_bit = 1U << (1 + data_bits + (parity != 'N'));
    bool is_odd = __builtin_parity(bits & (stop_bit - 1)) != 0;
    bool has_wrong_parity = parity != 'N' && is_odd != (parity == 'O');
    return bits == 0 ? MARK_BREAK
                     : (uint8_t)((has_wrong_parity ? MARK_PARITY : 0) |
                                 ((bits & stop_bit) == 0 ? MARK_FRAMING : 0));
}

#endif
