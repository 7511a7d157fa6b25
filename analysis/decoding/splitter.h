/* Cuts a line into frames and noise, and finds the next frame after damage. */
#ifndef ANALYSIS_DECODING_SPLITTER_H
#define ANALYSIS_DECODING_SPLITTER_H

#include "analysis/decoding/bus.h"
#include "analysis/decoding/line.h"

enum { MAX_NOISE_LENGTH = 256 };

/* The framer's answer, once a doubtful frame has given way to any intact one inside it. */
struct framing find_frame(const struct bus *bus, const struct window *window);

/* With `ended`, a line that is not empty always gives a piece. */
struct piece next_piece(const struct bus *bus, struct line *line, bool ended);

#endif
