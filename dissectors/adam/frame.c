#include "dissectors/adam/frame.h"

#include <ctype.h>

enum { LONGEST_CHANGED_LEAD = 12 };

enum opening { NO_OPENING, UNCLEAR, OPENING };

bool adam_is_reply_lead(int character)
{
    return character == '!' || character == '>' || character == '?';
}

bool adam_is_request_lead(int character)
{
    return character == '$' || character == '#' || character == '%' || character == '@' ||
           character == '~';
}

static bool opens_data(int character)
{
    return character == '+' || character == '-' || character == ' ' || is_hex(character);
}

/* Lead characters also occur inside frames, so what follows one must fit too. */
static enum opening opening_at(const struct window *window, size_t at)
{
    const uint8_t *text = window->bytes + at;
    size_t available = window->length - at;
    bool request = adam_is_request_lead(text[0]);
    if (!request && !adam_is_reply_lead(text[0])) {
        return NO_OPENING;
    }
    if (available < 2) {
        return UNCLEAR;
    }
    if (!request && (text[1] == '\r' || (text[0] != '?' && opens_data(text[1])))) {
        return OPENING;
    }
    bool broadcast = text[1] == '*' && (text[0] == '#' || text[0] == '~');
    if (!broadcast && !is_hex(text[1])) {
        return NO_OPENING;
    }
    if (available < 3) {
        return UNCLEAR;
    }
    return (broadcast ? text[2] == '*' : is_hex(text[2])) ? OPENING : NO_OPENING;
}

static unsigned evidence_of(const uint8_t *text, size_t length)
{
    unsigned evidence = 13;
    for (size_t i = 1; i < length; i++) {
        if (is_hex(text[i]) || text[i] == '+' || text[i] == '-' || text[i] == '.' ||
            text[i] == '*') {
            evidence += 4;
        } else if (text[i] == ',' || !is_printable(text[i])) {
            return 0; /* NMEA also starts with $ and ! */
        }
    }
    /* Never sure of one frame, since any text may hold a row such as "#1234". */
    return (unsigned)smaller(evidence, 32);
}

/* The CR is at `end`. A bus that is known to send no LF is not waited for. */
static struct framing frame_to(const struct adam_habits *habits, const struct window *window,
                               size_t end, bool printable)
{
    size_t length = end + 1;
    if (length == window->length && !window->ended) {
        bool omits = habits->omits_line_feed[!adam_is_reply_lead(window->bytes[0])];
        return need_more(omits ? 0 : WAIT_FOR_SEQUEL_MS);
    }
    length += length < window->length && window->bytes[length] == '\n';
    enum verdict verdict = !printable ? FRAME_DAMAGED : end == 1 ? FRAME_WEAK : FRAME_INTACT;
    return framed(verdict, length, end == 1 ? 0 : evidence_of(window->bytes, end));
}

/* `#**`, which may still be followed by a checksum and a CR. */
static struct framing frame_synchronise(const struct adam_habits *habits,
                                        const struct window *window)
{
    for (size_t at = 3; at <= 5; at++) {
        if (at == window->length && !window->ended) {
            return need_more(WAIT_FOR_SEQUEL_MS);
        }
        if (at < window->length && at != 4 && window->bytes[at] == '\r') {
            return frame_to(habits, window, at, true);
        }
        if (at == window->length || !is_hex(window->bytes[at])) {
            bool with_sum = at == 5 && window->bytes[3] == '7' && window->bytes[4] == '7';
            return framed(FRAME_INTACT, with_sum ? 5 : 3, 24);
        }
    }
    return framed(FRAME_INTACT, 3, 24);
}

/* A NuDAM module can be told to take a letter in place of a lead character. */
static struct framing frame_changed_lead(const struct adam_habits *habits,
                                         const struct window *window)
{
    for (size_t at = 1; at < LONGEST_CHANGED_LEAD; at++) {
        if (at == window->length) {
            return too_early(window);
        }
        if (at >= 3 && window->bytes[at] == '\r') {
            struct framing framing = frame_to(habits, window, at, true);
            return framing.verdict == FRAME_NEED_MORE ? framing
                                                      : framed(FRAME_WEAK, framing.length, 0);
        }
        if (at < 3 ? !is_hex(window->bytes[at]) : !isalnum(window->bytes[at])) {
            break;
        }
    }
    return not_mine();
}

struct framing adam_frame(const struct adam_habits *habits, const struct window *window)
{
    if (window->bytes[0] == '\n' && !window->after_noise) {
        return framed(FRAME_WEAK, 1, 0); /* it came after its frame had been shown */
    }
    if (isupper(window->bytes[0]) && !window->after_noise && !habits->awaits_reply) {
        return frame_changed_lead(habits, window);
    }
    enum opening opening = opening_at(window, 0);
    if (opening != OPENING) {
        return opening == UNCLEAR ? too_early(window) : not_mine();
    }
    if (window->bytes[0] == '#' && window->bytes[1] == '*') {
        return frame_synchronise(habits, window);
    }
    bool printable = true;
    for (size_t at = 1; at < ADAM_LONGEST_TEXT; at++) {
        if (at == window->length) {
            return unfinished(window, 0);
        }
        if (window->bytes[at] == '\r') {
            return frame_to(habits, window, at, printable);
        }
        opening = opening_at(window, at);
        if (opening == OPENING) {
            return framed(FRAME_CUT, at, 0);
        }
        if (opening == UNCLEAR) {
            return unfinished(window, 0);
        }
        printable = printable && is_printable(window->bytes[at]);
    }
    return not_mine();
}
