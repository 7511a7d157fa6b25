#include "dissectors/x328/frame.h"

#include "core/checksum.h"

enum { LONGEST_BLOCK = 512, LONGEST_HEADING = 14 };

static bool starts_a_frame(uint8_t byte)
{
    return byte == STX || byte == EOT || byte == ACK || byte == NAK;
}

/* The STX is at `start`. */
static struct framing frame_block(const struct window *window, size_t start, unsigned evidence)
{
    for (size_t at = start + 1; at < start + LONGEST_BLOCK; at++) {
        if (at == window->length) {
            return at == 1 ? too_early(window) : unfinished(window, 0);
        }
        uint8_t byte = window->bytes[at];
        if (at == 1 && !is_printable(byte)) {
            return not_mine();
        }
        if (starts_a_frame(byte)) {
            return framed(FRAME_CUT, at, 0);
        }
        if (byte != ETX && byte != ETB) {
            evidence = is_printable(byte) && evidence > 0 ? evidence + 1 : 0;
        } else if (at + 1 == window->length) {
            return unfinished(window, 0);
        } else if (xor_of(window->bytes + start + 1, at - start) == window->bytes[at + 1]) {
            return framed(FRAME_INTACT, at + 2, evidence > 0 ? evidence + 8 : 0);
        } else {
            return framed(FRAME_DAMAGED, at + 2, evidence);
        }
    }
    return not_mine();
}

/* An EOT opens a poll or a select if an address follows; otherwise it stands alone. */
static struct framing frame_after_eot(const struct window *window)
{
    if (window->length == 1 && !window->ended) {
        return need_more(WAIT_FOR_SEQUEL_MS);
    }
    size_t digits = 0;
    size_t at = 1;
    for (; at < window->length && at < LONGEST_HEADING && is_printable(window->bytes[at]); at++) {
        digits += digits == at - 1 && is_digit(window->bytes[at]);
    }
    if (at == window->length && !window->ended && (digits >= 2 || digits == at - 1)) {
        return need_more(WAIT_FOR_REST_MS);
    }
    if (digits < 2) {
        return framed(FRAME_WEAK, 1, 0);
    }
    int next = at < window->length ? window->bytes[at] : -1;
    if (next == ENQ) {
        return framed(FRAME_INTACT, at + 1, 28);
    }
    if (next == STX && digits == at - 1) {
        return frame_block(window, at, 28);
    }
    return framed(FRAME_CUT, at, 0);
}

struct framing x328_frame(const struct window *window)
{
    switch (window->bytes[0]) {
    case EOT:
        return frame_after_eot(window);
    case STX:
        return frame_block(window, 0, 14);
    case ACK:
    case NAK:
        return framed(FRAME_WEAK, 1, 0);
    default:
        return not_mine();
    }
}
