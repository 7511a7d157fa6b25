#include "analysis/decoding/detect.h"

#include "analysis/decoding/splitter.h"

/* In bits, summed over frames that follow each other with no noise between. */
enum { SURE_EVIDENCE = 42, LIKELY_EVIDENCE = 21 };

struct score {
    size_t sure_at; /* how many bytes of one line it took to be sure, or SIZE_MAX */
    unsigned evidence;
    size_t explained, total;
};

static void score_window(const struct bus *bus, struct window whole, struct score *score)
{
    unsigned run = 0;
    bool after_noise = whole.after_noise;
    score->total += whole.length;
    for (size_t at = 0; at < whole.length && at < score->sure_at;) {
        struct window window = window_from(&whole, at);
        window.after_noise = after_noise;
        struct framing framing = find_frame(bus, &window);
        if (framing.status == FRAME_NEED_MORE) {
            if (framing.wait_ms >= WAIT_FOR_REST_MS) {
                return;
            }
            window.ended = true; /* it is complete, and only waits to see if more belongs to it */
            framing = find_frame(bus, &window);
        }
        after_noise = framing.status == FRAME_NOT_MINE ||
                      (framing.evidence == 0 && framing.status != FRAME_WEAK);
        if (after_noise) {
            run = 0;
            at++;
            continue;
        }
        at += framing.length;
        run += framing.evidence;
        score->evidence += framing.evidence;
        score->explained += framing.length;
        if (run >= SURE_EVIDENCE) {
            score->sure_at = min_size(score->sure_at, at);
        }
    }
}

static void score_line(const struct bus *bus, const struct line *line, bool ended,
                       struct score *score)
{
    size_t length = min_size(line_length(line), DETECTION_WINDOW);
    score_window(bus,
                 (struct window){line->bytes + line->start, length,
                                 ended && length == line_length(line), line->after_noise},
                 score);
}

int detect_in_bytes(const uint8_t *bytes, size_t length, const struct bus buses[])
{
    for (size_t p = 0; p < protocol_count; p++) {
        struct score score = {.sure_at = SIZE_MAX};
        if (protocols[p]->detected) {
            score_window(&buses[p], (struct window){bytes, length, true, false}, &score);
        }
        if (score.sure_at != SIZE_MAX) {
            return (int)p;
        }
    }
    return -1;
}

static bool is_convincing(const struct score *score, bool ended)
{
    return score->sure_at != SIZE_MAX ||
           (ended && score->evidence >= LIKELY_EVIDENCE && 2 * score->explained > score->total);
}

static bool detect_in_conversation(const struct lines *lines, uint64_t conversation,
                                   const struct bus *bus, bool ended)
{
    struct score score = {.sure_at = SIZE_MAX};
    for (size_t i = 0; i < lines->count; i++) {
        if (lines->items[i]->conversation == conversation) {
            score_line(bus, lines->items[i], ended, &score);
        }
    }
    return is_convincing(&score, ended);
}

static int detect_protocol(const struct lines *lines, const struct bus buses[], bool ended)
{
    int best = -1;
    struct score best_score = {.sure_at = SIZE_MAX};
    for (size_t p = 0; p < protocol_count; p++) {
        struct score score = {.sure_at = SIZE_MAX};
        for (size_t i = 0; i < lines->count && protocols[p]->detected; i++) {
            if (lines->items[i]->protocol < 0) {
                score_line(&buses[p], lines->items[i], ended, &score);
            }
        }
        bool better = score.sure_at != best_score.sure_at ? score.sure_at < best_score.sure_at
                                                          : score.evidence > best_score.evidence;
        if (better && is_convincing(&score, ended)) {
            best = (int)p;
            best_score = score;
        }
    }
    return best;
}

struct bus *detect_bus(struct buses *buses, const struct lines *lines, const struct line *line,
                       bool ended)
{
    if (line->conversation == 0) {
        buses->serial = detect_protocol(lines, buses->by_protocol, ended);
        return buses->serial >= 0 ? &buses->by_protocol[buses->serial] : NULL;
    }
    return detect_in_conversation(lines, line->conversation, &buses->by_protocol[buses->serial],
                                  ended)
               ? buses_open(buses, buses->serial, line->conversation)
               : NULL;
}
