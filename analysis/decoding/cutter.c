#include "analysis/decoding/cutter.h"

#include "analysis/decoding/alignment.h"
#include "analysis/decoding/detect.h"
#include "analysis/decoding/splitter.h"

enum { WAIT_FOR_DETECTION_MS = 500 };

/* What may end the wait of a line whose next piece depends on bytes still to come. */
struct flush_policy {
    bool input_ended;
    int64_t silent_until;         /* or NO_TIME */
    const struct line *full_line; /* has no room to wait for the other lines; or NULL */
};

static bool has_passed(const struct flush_policy *policy, int64_t deadline)
{
    return policy->input_ended || (deadline != NO_TIME && policy->silent_until >= deadline);
}

static int64_t deadline_of(const struct line *line, const struct piece *undecided)
{
    return time_after(line_newest(line)->time, undecided->wait_ms * MILLISECOND);
}

/* *bus is the line's, or NULL until its protocol has been recognised. */
static struct piece cut(struct cutter *cutter, struct bus **bus, struct line *line, bool ended)
{
    if (*bus != NULL) {
        return next_piece(*bus, line, ended);
    }
    *bus = detect_bus(cutter->buses, &cutter->lines, line, ended);
    if (*bus != NULL) {
        return next_piece(*bus, line, false); /* the protocol has its own times to wait */
    }
    bool gives_up = ended || line_length(line) >= DETECTION_WINDOW;
    return (struct piece){.kind = CHUNK_NOISE,
                          .length = gives_up ? min_size(line_length(line), MAX_NOISE_LENGTH) : 0,
                          .wait_ms = WAIT_FOR_DETECTION_MS};
}

static void hand_on(struct cutter *cutter, struct bus *bus, struct line *line,
                    const struct piece *piece, bool out_of_turn)
{
    struct chunk chunk = line_take(line, piece);
    chunk.out_of_turn = out_of_turn;
    recorder_take(cutter->recorder, bus, &chunk);
}

static enum alignment_wait allowed_wait(const struct cutter *cutter, const struct line *line,
                                        const struct flush_policy *policy)
{
    if (cutter->ports == 1 || policy->full_line != NULL ||
        has_passed(policy, time_after(line_oldest(line)->time, ALIGNMENT_WINDOW))) {
        return WAIT_NEVER;
    }
    return cutter->ports > 0 ? WAIT_IF_IN_DOUBT : WAIT_ALWAYS;
}

/* Hands on the piece, or first one of the other line. False if it must wait for that line. */
static bool hand_on_in_turn(struct cutter *cutter, struct bus *bus, struct line *line,
                            const struct piece *piece, const struct flush_policy *policy)
{
    if (bus != NULL && can_align(bus, line_oldest(line)->time)) {
        struct line *other =
            lines_oldest(&cutter->lines, line->conversation, line_oldest(line)->order + 1);
        enum alignment alignment =
            align(bus, line, piece, other, allowed_wait(cutter, line, policy));
        if (alignment == ALIGN_WAIT) {
            return false;
        }
        struct piece early = {0};
        if (alignment == ALIGN_OTHER) {
            early = next_piece(bus, other, false);
            if (early.length == 0 && has_passed(policy, deadline_of(other, &early))) {
                early = next_piece(bus, other, true);
            }
        }
        /* If the other line's frame is not complete, this one goes first, so that neither is split.
         */
        if (early.length > 0) {
            hand_on(cutter, bus, other, &early, true);
            return true;
        }
    }
    hand_on(cutter, bus, line, piece, false);
    return true;
}

/* Hands on all that can be decided. Gives the time at which silence would decide more. */
static int64_t drain(struct cutter *cutter, uint64_t conversation,
                     const struct flush_policy *policy)
{
    uint64_t from = 0;
    for (struct line *line; (line = lines_oldest(&cutter->lines, conversation, from)) != NULL;) {
        struct bus *bus = buses_find(cutter->buses, line->protocol, conversation);
        struct piece piece = cut(cutter, &bus, line, false);
        if (piece.length == 0) {
            bool blocks_full_line = policy->full_line != NULL && policy->full_line != line;
            if (has_passed(policy, deadline_of(line, &piece)) ||
                (blocks_full_line && piece.wait_ms < WAIT_FOR_REST_MS)) {
                piece = cut(cutter, &bus, line, true);
            } else if (blocks_full_line) {
                /* Let the newer frames of the full line pass, so that this frame is not split. */
                from = line_oldest(line)->order + 1;
            } else {
                return deadline_of(line, &piece);
            }
        }
        if (piece.length > 0 && bus == NULL && conversation != 0) {
            cutter->unrelated += line->past_reads - line->first_read;
            line_clear(line);
        } else if (piece.length > 0 && !hand_on_in_turn(cutter, bus, line, &piece, policy)) {
            return time_after(line_oldest(line)->time, ALIGNMENT_WINDOW);
        }
    }
    return NO_TIME;
}

void cutter_flush(struct cutter *cutter, uint64_t conversation)
{
    drain(cutter, conversation,
          &(struct flush_policy){.input_ended = true, .silent_until = NO_TIME});
}

void cutter_flush_all(struct cutter *cutter)
{
    for (size_t i = 0; i < cutter->lines.count; i++) {
        cutter_flush(cutter, cutter->lines.items[i]->conversation);
    }
}

int64_t cutter_silence(struct cutter *cutter, int64_t now)
{
    int64_t soonest = NO_TIME;
    for (size_t i = 0; i < cutter->lines.count; i++) {
        soonest = time_sooner(soonest, drain(cutter, cutter->lines.items[i]->conversation,
                                             &(struct flush_policy){.silent_until = now}));
    }
    return soonest;
}

int cutter_claim(struct cutter *cutter, const struct chunk *chunk)
{
    const struct line *line = lines_find(&cutter->lines, chunk);
    return line != NULL ? line->protocol : buses_claim(cutter->buses, chunk);
}

/* NULL for a chunk of unrelated traffic. */
static struct line *line_for(struct cutter *cutter, const struct chunk *chunk)
{
    struct line *line = lines_find(&cutter->lines, chunk);
    if (line != NULL && line_length(line) > 0) {
        return line;
    }
    int claim = buses_claim(cutter->buses, chunk);
    if (claim == UNRELATED) {
        return NULL;
    }
    if (line == NULL) {
        line = lines_make_room(&cutter->lines);
        if (line_length(line) > 0) {
            cutter_flush(cutter, line->conversation);
        }
        line_start(line, chunk);
    }
    line->protocol = claim;
    return line;
}

static bool is_of_datagrams(struct cutter *cutter, const struct line *line)
{
    if (line->protocol >= 0 && line->flow.transport != TRANSPORT_TCP) {
        return true;
    }
    const struct bus *bus = buses_find(cutter->buses, line->protocol, line->conversation);
    return bus != NULL && bus->protocol->datagrams;
}

void cutter_take(struct cutter *cutter, const struct chunk *chunk)
{
    struct line *line = line_for(cutter, chunk);
    if (line == NULL) {
        cutter->unrelated++;
        return;
    }
    for (size_t offset = 0; offset < chunk->length;) {
        offset += line_append(line, chunk, offset, ++cutter->reads);
        drain(cutter, chunk->conversation, &(struct flush_policy){.silent_until = NO_TIME});
        if (line_is_nearly_full(line)) {
            drain(cutter, chunk->conversation,
                  &(struct flush_policy){.silent_until = NO_TIME, .full_line = line});
        }
    }
    /* No message continues in the next datagram. */
    if (is_of_datagrams(cutter, line)) {
        if (line_length(line) > 0) {
            cutter_flush(cutter, chunk->conversation);
        }
        line->after_noise = false;
    }
}

void cutter_free(struct cutter *cutter)
{
    lines_free(&cutter->lines);
}
