#include "analysis/decoder.h"

#include "analysis/annotate.h"
#include "analysis/detect.h"
#include "analysis/splitter.h"
#include "core/message.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_LINES = 256, WAIT_FOR_DETECTION_MS = 500, UNRELATED = -2 };

struct decoder {
    struct decoder_setup setup;
    int named;  /* the index in protocols[] of the one that the user named, or -1 */
    int serial; /* that of the serial bus, or -1 while it is unknown */
    void **states;
    struct line *lines[MOST_LINES]; /* those in use come first */
    size_t line_count;
    uint64_t reads;
    uint64_t records;
    uint64_t unrelated;
    const struct protocol *last_framer;
    const char *last_protocol;
    struct record record;
};

/* Which lines to drain, and what may end the wait of one whose next piece is undecided. */
struct urgency {
    uint64_t conversation;
    bool input_ended;
    int64_t silent_until;       /* or NO_TIME */
    const struct line *crowded; /* a line that has no room to wait for the others, or NULL */
};

struct decoder *decoder_new(const struct decoder_setup *setup)
{
    struct decoder *decoder = allocate(1, sizeof *decoder);
    decoder->setup = *setup;
    decoder->named = setup->protocol != NULL ? protocol_index(setup->protocol->name) : -1;
    decoder->serial = decoder->named;
    decoder->states = allocate(protocol_count, sizeof(void *));
    for (size_t i = 0; i < protocol_count; i++) {
        decoder->states[i] = allocate(1, protocols[i]->state_size);
        if (protocols[i]->start != NULL) {
            protocols[i]->start(decoder->states[i], setup->dissectors);
        }
    }
    return decoder;
}

void decoder_free(struct decoder *decoder)
{
    for (size_t i = 0; i < protocol_count; i++) {
        if (protocols[i]->stop != NULL) {
            protocols[i]->stop(decoder->states[i]);
        }
        free(decoder->states[i]);
    }
    for (size_t i = 0; i < MOST_LINES; i++) {
        free(decoder->lines[i]);
    }
    free(decoder->states);
    free(decoder);
}

uint64_t decoder_unrelated(const struct decoder *decoder)
{
    return decoder->unrelated;
}

static void deliver(struct decoder *decoder, int index, struct chunk *chunk)
{
    const struct protocol *protocol = index >= 0 ? protocols[index] : NULL;
    chunk->protocol = protocol != NULL ? protocol->name : NULL;
    record_start(&decoder->record, ++decoder->records, chunk);
    annotate(protocol, protocol != NULL ? decoder->states[index] : NULL, &decoder->record);
    struct record *record = &decoder->record;
    /* A line can carry several protocols, and noise most likely belongs to the last one heard. */
    if (record->kind == KIND_NOISE && protocol != NULL && decoder->last_framer == protocol) {
        record->protocol = decoder->last_protocol;
    } else if (record->check == CHECK_OK || (record->kind <= KIND_PUBLISH && !record->suspect)) {
        decoder->last_framer = protocol;
        decoder->last_protocol = record->protocol;
    }
    decoder->setup.deliver(decoder->setup.context, &decoder->record);
}

static int protocol_of(const struct decoder *decoder, const struct line *line)
{
    return line->protocol >= 0 ? line->protocol : decoder->serial;
}

static struct piece decide(struct decoder *decoder, struct line *line, bool ended)
{
    if (protocol_of(decoder, line) < 0) {
        decoder->serial =
            detect_protocol(decoder->lines, decoder->line_count, decoder->states, ended);
        if (decoder->serial < 0) {
            bool gives_up = ended || line_length(line) >= DETECTION_WINDOW;
            return (struct piece){CHUNK_NOISE,
                                  gives_up ? smaller(line_length(line), LONGEST_NOISE) : 0,
                                  WAIT_FOR_DETECTION_MS, 0};
        }
        ended = false; /* the protocol has its own idea of how long to wait */
    }
    int index = protocol_of(decoder, line);
    return next_piece(protocols[index], decoder->states[index], line, ended);
}

/* The conversation's line with the oldest byte, among those whose oldest is from read `from` on. */
static struct line *oldest_line(const struct decoder *decoder, uint64_t conversation, uint64_t from)
{
    struct line *oldest = NULL;
    for (size_t i = 0; i < decoder->line_count; i++) {
        struct line *line = decoder->lines[i];
        if (line_length(line) > 0 && line->conversation == conversation &&
            line_oldest(line)->order >= from &&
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
    for (struct line *line; (line = oldest_line(decoder, urgency.conversation, from)) != NULL;) {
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
            struct chunk chunk = line_take(line, &piece);
            deliver(decoder, protocol_of(decoder, line), &chunk);
        }
    }
    return NO_TIME;
}

static void finish_conversation(struct decoder *decoder, uint64_t conversation)
{
    drain(decoder, (struct urgency){conversation, true, NO_TIME, NULL});
}

int64_t decoder_silence(struct decoder *decoder, int64_t now)
{
    int64_t soonest = NO_TIME;
    for (size_t i = 0; i < decoder->line_count; i++) {
        int64_t deadline =
            drain(decoder, (struct urgency){decoder->lines[i]->conversation, false, now, NULL});
        soonest =
            deadline != NO_TIME && (soonest == NO_TIME || deadline < soonest) ? deadline : soonest;
    }
    return soonest;
}

void decoder_finish(struct decoder *decoder)
{
    for (size_t i = 0; i < decoder->line_count; i++) {
        finish_conversation(decoder, decoder->lines[i]->conversation);
    }
}

/* Lines that hold nothing go out of use on the way, so that the search stays short. */
static struct line *find_line(struct decoder *decoder, const struct chunk *chunk,
                              uint64_t conversation)
{
    for (size_t i = decoder->line_count; i > 0; i--) {
        struct line *line = decoder->lines[i - 1];
        if (line->conversation == conversation && strcmp(line->name, chunk->line) == 0) {
            return line;
        }
        if (line_length(line) == 0 && !line->after_noise) {
            decoder->lines[i - 1] = decoder->lines[--decoder->line_count];
            decoder->lines[decoder->line_count] = line;
        }
    }
    return NULL;
}

static struct line *free_line(struct decoder *decoder)
{
    if (decoder->line_count < MOST_LINES) {
        struct line **line = &decoder->lines[decoder->line_count++];
        return *line != NULL ? *line : (*line = allocate(1, sizeof **line));
    }
    struct line *stalest = decoder->lines[0];
    for (size_t i = 1; i < MOST_LINES; i++) {
        stalest = decoder->lines[i]->last_order < stalest->last_order ? decoder->lines[i] : stalest;
    }
    finish_conversation(decoder, stalest->conversation);
    return stalest;
}

static bool is_wanted(const struct decoder *decoder, const struct protocol *protocol)
{
    const struct protocol *named = decoder->setup.protocol;
    return named == NULL || named == protocol ||
           (protocol->carries != NULL && strcmp(protocol->carries, named->name) == 0);
}

/* The network protocol that a chunk belongs to, -1 for the serial bus, or UNRELATED. */
static int claim(const struct decoder *decoder, const struct chunk *chunk)
{
    for (size_t i = 0; chunk->flow != NULL && i < protocol_count; i++) {
        if (protocols[i]->claims != NULL && is_wanted(decoder, protocols[i]) &&
            protocols[i]->claims(chunk)) {
            return (int)i;
        }
    }
    return chunk->flow != NULL ? UNRELATED : -1;
}

static void take_bytes_of(struct decoder *decoder, const struct chunk *chunk, uint64_t conversation)
{
    struct line *line = find_line(decoder, chunk, conversation);
    if (line == NULL || line_length(line) == 0) {
        int protocol = claim(decoder, chunk);
        if (protocol == UNRELATED) {
            decoder->unrelated++;
            return;
        }
        if (line == NULL) {
            line = free_line(decoder);
            line_start(line, chunk, conversation);
        }
        line->protocol = protocol;
    }
    for (size_t offset = 0; offset < chunk->length;) {
        offset += line_append(line, chunk, offset, ++decoder->reads);
        drain(decoder, (struct urgency){conversation, false, NO_TIME, NULL});
        if (line_is_crowded(line)) {
            drain(decoder, (struct urgency){conversation, false, NO_TIME, line});
        }
    }
    if (line->protocol >= 0 && line->flow.transport != TRANSPORT_TCP) {
        finish_conversation(decoder, conversation); /* no message continues in the next datagram */
        line->after_noise = false;
    }
}

void decoder_take(struct decoder *decoder, const struct chunk *chunk)
{
    uint64_t conversation = flow_conversation(chunk->flow);
    if (chunk->kind == CHUNK_UNRELATED) {
        decoder->unrelated++;
        return;
    }
    /* A stored frame stays as it was cut, unless the user now says that it is something else. */
    int stored = chunk->protocol != NULL ? protocol_index(chunk->protocol) : -1;
    bool overruled = decoder->named >= 0 && (stored < 0 || !is_wanted(decoder, protocols[stored]));
    if (chunk->kind == CHUNK_BYTES || (overruled && !chunk_is_event(chunk))) {
        take_bytes_of(decoder, chunk, conversation);
        return;
    }
    struct chunk whole = *chunk;
    if (chunk_is_event(chunk) && !chunk->stored &&
        find_line(decoder, chunk, conversation) == NULL && claim(decoder, chunk) == UNRELATED) {
        return;
    }
    if (chunk_is_event(chunk)) {
        whole.end_time = whole.time;
        stored = -1;
    }
    /* No frame continues across a gap in what the tap heard. */
    finish_conversation(decoder, conversation);
    deliver(decoder, stored, &whole);
}
