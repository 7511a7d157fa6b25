#include "analysis/decoding/splitter.h"

struct framing find_frame(const struct bus *bus, const struct window *window)
{
    struct framing outer = bus_frame(bus, window);
    if (outer.status < FRAME_WEAK) {
        return outer;
    }
    for (size_t offset = 1; offset < outer.length; offset++) {
        struct window inside = window_from(window, offset);
        struct framing inner = bus_frame(bus, &inside);
        if (inner.status == FRAME_NEED_MORE) {
            return need_more(WAIT_FOR_REST_MS);
        }
        if (inner.status == FRAME_INTACT) {
            bool is_too_weak = outer.status == FRAME_WEAK || offset < 3;
            return is_too_weak ? not_mine() : framed(FRAME_CUT, offset, 0);
        }
    }
    return outer;
}

struct piece next_piece(const struct bus *bus, struct line *line, bool ended)
{
    while (line->noise < MAX_NOISE_LENGTH) {
        struct window window = {
            .bytes = line->bytes + line->start + line->noise,
            .length = line_length(line) - line->noise,
            .ended = ended,
            .after_noise = line->noise > 0 || line->after_noise,
        };
        if (window.length == 0) {
            return (struct piece){.kind = CHUNK_NOISE,
                                  .length = ended ? line->noise : 0,
                                  .wait_ms = WAIT_FOR_SEQUEL_MS};
        }
        struct framing framing = find_frame(bus, &window);
        if (framing.status == FRAME_NEED_MORE) {
            return (struct piece){.wait_ms = framing.wait_ms};
        }
        if (framing.status == FRAME_NOT_MINE) {
            line->noise++;
        } else if (line->noise > 0) {
            break;
        } else {
            return (struct piece){.kind =
                                      framing.status == FRAME_CUT ? CHUNK_CUT_FRAME : CHUNK_FRAME,
                                  .length = framing.length,
                                  .padding = framing.padding,
                                  .variant = framing.variant};
        }
    }
    return (struct piece){.kind = CHUNK_NOISE, .length = line->noise};
}
