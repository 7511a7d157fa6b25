/* Cuts a line into frames and noise, and finds the way back in after damage. */
#ifndef ANALYSIS_SPLITTER_H
#define ANALYSIS_SPLITTER_H

#include "analysis/line.h"
#include "dissectors/protocol.h"

enum { LONGEST_NOISE = 256 };

/* The next piece of a line. Its length is 0 while that depends on bytes still to come. */
struct piece {
    enum chunk_kind kind;
    size_t length;
    int wait_ms;
};

/* The framer's answer, once a doubtful frame has given way to any intact one inside it. */
struct framing find_frame(const struct protocol *protocol, const void *state,
                          const struct window *window);

/* With `ended`, a line that is not empty always gives a piece. */
struct piece next_piece(const struct protocol *protocol, const void *state, struct line *line,
                        bool ended);

#endif
