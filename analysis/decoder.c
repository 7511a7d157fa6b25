#include "analysis/decoder.h"

#include "analysis/annotate.h"
#include "analysis/detect.h"
#include "analysis/splitter.h"
#include "core/message.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_LINES = 64, WAIT_FOR_DETECTION_MS = 500 };

struct decoder {
    struct decoder_setup setup;
    int protocol; /* index into protocols[], or -1 while unknown */
    void **states;
    struct line *lines[MOST_LINES];
    size_t line_count;
    uint64_t reads;
    uint64_t records;
    struct record record;
};

/* What may end the wait of a line whose next piece is undecided. */
struct urgency {
    bool input_ended;
    int64_t silent_until;       /* or NO_TIME */
    const struct line *crowded; /* a line that has no room to wait for the others, or NULL */
};

struct decoder *decoder_new(const struct decoder_setup *setup)
{
    struct decoder *decoder = allocate(1, sizeof *decoder);
    decoder->setup = *setup;
    decoder->protocol = setup->protocol != NULL ? protocol_index(setup->protocol->name) : -1;
    decoder->states = allocate(protocol_count, sizeof(void *));
    for (size_t i = 0; i < protocol_count; i++) {
        decoder->states[i] = allocate(1, protocols[i]->state_size);
    }
    return decoder;
}

void decoder_free(struct decoder *decoder)
{
    for (size_t i = 0; i < protocol_count; i++) {
        free(decoder->states[i]);
    }
    for (size_t i = 0; i < decoder->line_count; i++) {
        free(decoder->lines[i]);
    }
    free(decoder->states);
    free(decoder);
}

static void deliver(struct decoder *decoder, int index, struct chunk *chunk)
{
    const struct protocol *protocol = index >= 0 ? protocols[index] : NULL;
    chunk->protocol = protocol != NULL ? protocol->name : NULL;
    record_start(&decoder->record, ++decoder->records, chunk);
    annotate(protocol, protocol != NULL ? decoder->states[index] : NULL, &decoder->record);
    decoder->setup.deliver(decoder->setup.context, &decoder->record);
}

static struct piece decide(struct decoder *decoder, struct line *line, bool ended)
{
    if (decoder->protocol < 0) {
        decoder->protocol =
            detect_protocol(decoder->lines, decoder->line_count, decoder->states, ended);
        if (decoder->protocol < 0) {
            bool gives_up = ended || line_length(line) >= DETECTION_WINDOW;
            return (struct piece){CHUNK_NOISE,
                                  gives_up ? smaller(line_length(line), LONGEST_NOISE) : 0,
                                  WAIT_FOR_DETECTION_MS};
        }
        ended = false; /* the protocol has its own idea of how long to wait */
    }
    return next_piece(protocols[decoder->protocol], decoder->states[decoder->protocol], line,
                      ended);
}

/* The line with the oldest byte, among those whose oldest byte came in read `from` or later. */
static struct line *oldest_line(const struct decoder *decoder, uint64_t from)
{
    struct line *oldest = NULL;
    for (size_t i = 0; i < decoder->line_count; i++) {
        struct line *line = decoder->lines[i];
        if (line_length(line) > 0 && line_oldest(line)->order >= from &&
            (oldest == NULL || line_oldest(line)->order < line_oldest(oldest)->order)) {
            oldest = line;
        }
    }
    return oldest;
}

/* Delivers all that can be decided. Gives the time at which silence would decide more. */
static int64_t drain(struct decoder *decoder, struct urgency urgency)
{
    uint64_t from = 0;
    for (struct line *line; (line = oldest_line(decoder, from)) != NULL;) {
        struct piece piece = decide(decoder, line, false);
        if (piece.length == 0) {
            int64_t heard = line_newest(line)->time;
            int64_t deadline = heard == NO_TIME ? NO_TIME : heard + piece.wait_ms * MILLISECOND;
            bool silent = deadline != NO_TIME && urgency.silent_until >= deadline;
            bool in_the_way = urgency.crowded != NULL && urgency.crowded != line;
            if (urgency.input_ended || silent || (in_the_way && piece.wait_ms < WAIT_FOR_REST_MS)) {
                piece = decide(decoder, line, true);
            } else if (in_the_way) {
                from = line_oldest(line)->order + 1; /* rather out of order than cut in two */
            } else {
                return deadline;
            }
        }
        if (piece.length > 0) {
            struct chunk chunk = line_take(line, piece.length, piece.kind);
            deliver(decoder, decoder->protocol, &chunk);
        }
    }
    return NO_TIME;
}

int64_t decoder_silence(struct decoder *decoder, int64_t now)
{
    return drain(decoder, (struct urgency){.silent_until = now});
}

void decoder_finish(struct decoder *decoder)
{
    drain(decoder, (struct urgency){.input_ended = true, .silent_until = NO_TIME});
}

static struct line *line_named(struct decoder *decoder, const char *name)
{
    struct line *stalest = NULL;
    for (size_t i = 0; i < decoder->line_count; i++) {
        struct line *line = decoder->lines[i];
        if (strcmp(line->name, name) == 0) {
            return line;
        }
        if (stalest == NULL || line->last_order < stalest->last_order) {
            stalest = line;
        }
    }
    if (decoder->line_count < MOST_LINES) {
        stalest = decoder->lines[decoder->line_count++] = allocate(1, sizeof *stalest);
    } else if (line_length(stalest) > 0) {
        decoder_finish(decoder);
    }
    TEXT_COPY(stalest->name, name);
    stalest->after_noise = false;
    return stalest;
}

static void take_bytes_of(struct decoder *decoder, const struct chunk *chunk)
{
    struct line *line = line_named(decoder, chunk->line);
    for (size_t offset = 0; offset < chunk->length;) {
        offset += line_append(line, chunk, offset, ++decoder->reads);
        drain(decoder, (struct urgency){.silent_until = NO_TIME});
        if (line_is_crowded(line)) {
            drain(decoder, (struct urgency){.silent_until = NO_TIME, .crowded = line});
        }
    }
}

void decoder_take(struct decoder *decoder, const struct chunk *chunk)
{
    /* A stored frame stays as it was cut, unless the user now says that it is something else. */
    int stored = chunk->protocol != NULL ? protocol_index(chunk->protocol) : -1;
    bool overruled = decoder->setup.protocol != NULL && stored != decoder->protocol;
    if (chunk->kind == CHUNK_BYTES || (overruled && !chunk_is_event(chunk))) {
        take_bytes_of(decoder, chunk);
        return;
    }
    /* No frame continues across a gap in what the tap heard. */
    decoder_finish(decoder);
    struct chunk whole = *chunk;
    if (chunk_is_event(chunk)) {
        whole.end_time = whole.time;
        stored = -1;
    }
    deliver(decoder, stored, &whole);
}
