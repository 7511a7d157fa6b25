#include "analysis/decoding/decoder.h"

#include "analysis/decoding/alignment.h"
#include "analysis/decoding/buses.h"
#include "analysis/decoding/detect.h"
#include "analysis/decoding/dissection.h"
#include "analysis/decoding/exchanges.h"
#include "analysis/decoding/lines.h"
#include "analysis/decoding/numbering.h"
#include "analysis/decoding/splitter.h"
#include "analysis/decoding/wrong_settings.h"
#include "core/message.h"

#include <stdlib.h>

enum { WAIT_FOR_DETECTION_MS = 500 };

struct decoder {
    struct decoder_setup setup;
    struct buses buses;
    struct lines lines;
    uint64_t reads;
    struct numbering numbering;
    struct exchanges *exchanges;
    struct settings_watch settings;
    uint64_t unrelated;
    bool ending, replies_cut_off;
    bool reframes; /* stored bytes, whose stored time-outs then mean nothing */
    struct record record, event;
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
    decoder->record.skips_headers = setup->skips_headers;
    decoder->record.skips_summary = setup->skips_summaries;
    buses_start(&decoder->buses, setup->protocol, setup->dissectors);
    decoder->exchanges = exchanges_new(setup->timeout);
    return decoder;
}

void decoder_free(struct decoder *decoder)
{
    buses_stop(&decoder->buses);
    lines_free(&decoder->lines);
    exchanges_free(decoder->exchanges);
    free(decoder);
}

uint64_t decoder_unrelated(const struct decoder *decoder)
{
    return decoder->unrelated;
}

void decoder_seven_bit_mode(const struct decoder *decoder, struct line_mode *mode)
{
    enum parity parity = decoder->buses.serial >= 0
                             ? decoder->buses.by_protocol[decoder->buses.serial].parity
                             : PARITY_NONE;
    if (parity > PARITY_NONE) {
        *mode = (struct line_mode){7, parity_mode(parity)[1], parity_mode(parity)[2] - '0'};
    }
}

static void deliver_event(struct decoder *decoder)
{
    decoder->event.n = number_event(&decoder->numbering);
    decoder->setup.deliver(decoder->setup.context, &decoder->event);
}

/* Makes a record of the chunk that has been put into decoder->record. */
static void deliver(struct decoder *decoder, struct bus *bus)
{
    struct record *record = &decoder->record;
    struct chunk *chunk = &record->source;
    chunk->protocol = bus != NULL ? bus->protocol->name : NULL;
    record_start(record, ++decoder->numbering.provisional);
    bool is_echo = exchanges_take_echo(decoder->exchanges, bus, record);
    if (!is_echo) {
        dissect_record(bus, record);
        record->request = final_number(&decoder->numbering, record->request);
    }
    /* The line that lags is cut off earlier, and its last replies with it. */
    decoder->replies_cut_off |= decoder->ending && bus != NULL && bus->turns.skewed;
    while (!is_echo && !decoder->replies_cut_off &&
           exchanges_give_up(decoder->exchanges, record, chunk->time, &decoder->event)) {
        deliver_event(decoder);
    }
    record->n = ++decoder->numbering.last;
    if (!is_echo) {
        exchanges_note(decoder->exchanges, bus, record);
    }
    if (chunk->flow == NULL && !chunk->in_search &&
        (bus == NULL || bus->protocol->settings.baud != 0)) {
        settings_note(&decoder->settings, decoder->buses.by_protocol, record);
    }
    decoder->setup.deliver(decoder->setup.context, record);
}

static void deliver_whole(struct decoder *decoder, struct bus *bus, const struct chunk *chunk,
                          uint64_t conversation)
{
    decoder->record.source = *chunk;
    decoder->record.source.conversation = conversation;
    deliver(decoder, bus);
}

static struct bus *bus_of(struct decoder *decoder, const struct line *line)
{
    return buses_find(&decoder->buses, line->protocol, line->conversation);
}

/* A network conversation is unrelated traffic until it shows frames of the protocol named. */
static bool detect(struct decoder *decoder, const struct line *line, bool ended)
{
    struct buses *buses = &decoder->buses;
    if (line->conversation == 0) {
        buses->serial = detect_protocol(&decoder->lines, buses->by_protocol, ended);
        return buses->serial >= 0;
    }
    return detect_in_conversation(&decoder->lines, line->conversation,
                                  &buses->by_protocol[buses->serial], ended) &&
           buses_open(buses, buses->serial, line->conversation) != NULL;
}

/* *bus is the line's, or NULL until its protocol has been recognised. */
static struct piece decide(struct decoder *decoder, struct bus **bus, struct line *line, bool ended)
{
    if (*bus == NULL) {
        if (!detect(decoder, line, ended)) {
            bool gives_up = ended || line_length(line) >= DETECTION_WINDOW;
            return (struct piece){CHUNK_NOISE,
                                  gives_up ? min_size(line_length(line), MAX_NOISE_LENGTH) : 0,
                                  WAIT_FOR_DETECTION_MS, 0};
        }
        *bus = bus_of(decoder, line);
        ended = false; /* the protocol has its own idea of how long to wait */
    }
    return next_piece(*bus, line, ended);
}

static bool has_passed(const struct urgency *urgency, int64_t deadline)
{
    return urgency->input_ended || (deadline != NO_TIME && urgency->silent_until >= deadline);
}

/* Delivers the piece, or first one of the other line. False if it must wait for that line. */
static bool deliver_in_turn(struct decoder *decoder, struct bus *bus, struct line *line,
                            struct piece piece, const struct urgency *urgency)
{
    if (bus == NULL && line->conversation != 0) {
        decoder->unrelated += line->past_reads - line->first_read;
        line_clear(line);
        return true;
    }
    bool out_of_turn = false;
    if (bus != NULL && can_align(bus, line)) {
        struct line *other =
            lines_oldest(&decoder->lines, line->conversation, line_oldest(line)->order + 1);
        bool hurried = decoder->setup.ports == 1 || urgency->crowded != NULL ||
                       has_passed(urgency, time_after(line_oldest(line)->time, ALIGNMENT_WINDOW));
        enum alignment alignment = align(bus, line, &piece, other,
                                         hurried                    ? PATIENCE_NONE
                                         : decoder->setup.ports > 0 ? PATIENCE_LIVE
                                                                    : PATIENCE_FULL);
        if (alignment == ALIGN_WAIT) {
            return false;
        }
        if (alignment == ALIGN_OTHER) {
            struct piece early = next_piece(bus, other, false);
            if (early.length == 0 && has_passed(urgency, time_after(line_newest(other)->time,
                                                                    early.wait_ms * MILLISECOND))) {
                early = next_piece(bus, other, true);
            }
            /* Rather out of turn than cut in two. */
            out_of_turn = early.length > 0;
            line = early.length > 0 ? other : line;
            piece = early.length > 0 ? early : piece;
        }
    }
    line_take(line, &piece, &decoder->record.source);
    decoder->record.source.out_of_turn = out_of_turn;
    deliver(decoder, bus);
    return true;
}

/* Delivers all that can be decided. Gives the time at which silence would decide more. */
static int64_t drain(struct decoder *decoder, const struct urgency *urgency)
{
    uint64_t from = 0;
    for (struct line *line;
         (line = lines_oldest(&decoder->lines, urgency->conversation, from)) != NULL;) {
        struct bus *bus = bus_of(decoder, line);
        struct piece piece = decide(decoder, &bus, line, false);
        if (piece.length == 0) {
            int64_t deadline = time_after(line_newest(line)->time, piece.wait_ms * MILLISECOND);
            bool in_the_way = urgency->crowded != NULL && urgency->crowded != line;
            if (has_passed(urgency, deadline) || (in_the_way && piece.wait_ms < WAIT_FOR_REST_MS)) {
                piece = decide(decoder, &bus, line, true);
            } else if (in_the_way) {
                from = line_oldest(line)->order + 1; /* rather out of order than cut in two */
            } else {
                return deadline;
            }
        }
        if (piece.length > 0 && !deliver_in_turn(decoder, bus, line, piece, urgency)) {
            return time_after(line_oldest(line)->time, ALIGNMENT_WINDOW);
        }
    }
    return NO_TIME;
}

static void finish_conversation(struct decoder *decoder, uint64_t conversation)
{
    drain(decoder, &(struct urgency){conversation, true, NO_TIME, NULL});
}

int64_t decoder_silence(struct decoder *decoder, int64_t now)
{
    int64_t soonest = NO_TIME;
    for (size_t i = 0; i < decoder->lines.count; i++) {
        int64_t deadline = drain(
            decoder, &(struct urgency){decoder->lines.items[i]->conversation, false, now, NULL});
        soonest = time_sooner(soonest, deadline);
    }
    /* Bytes that are still held may be the reply. */
    while (soonest == NO_TIME &&
           exchanges_give_up(decoder->exchanges, NULL, now, &decoder->event)) {
        deliver_event(decoder);
    }
    return soonest != NO_TIME ? soonest : exchanges_deadline(decoder->exchanges);
}

void decoder_finish(struct decoder *decoder)
{
    decoder->ending = true;
    for (size_t i = 0; i < decoder->lines.count; i++) {
        finish_conversation(decoder, decoder->lines.items[i]->conversation);
    }
}

/* NULL for a chunk of unrelated traffic. */
static struct line *line_for(struct decoder *decoder, const struct chunk *chunk,
                             uint64_t conversation)
{
    struct line *line = lines_find(&decoder->lines, chunk, conversation);
    if (line != NULL && line_length(line) > 0) {
        return line;
    }
    int claim = buses_claim(&decoder->buses, chunk);
    if (claim == UNRELATED) {
        return NULL;
    }
    if (line == NULL) {
        line = lines_spare(&decoder->lines);
        if (line_length(line) > 0) {
            finish_conversation(decoder, line->conversation);
        }
        line_start(line, chunk, conversation);
    }
    line->protocol = claim;
    return line;
}

static bool is_of_datagrams(struct decoder *decoder, const struct line *line)
{
    if (line->protocol >= 0 && line->flow.transport != TRANSPORT_TCP) {
        return true;
    }
    const struct bus *bus = bus_of(decoder, line);
    return bus != NULL && bus->protocol->datagrams;
}

static void take_bytes_of(struct decoder *decoder, const struct chunk *chunk, uint64_t conversation)
{
    struct line *line = line_for(decoder, chunk, conversation);
    if (line == NULL) {
        decoder->unrelated++;
        return;
    }
    for (size_t offset = 0; offset < chunk->length;) {
        offset += line_append(line, chunk, offset, ++decoder->reads);
        drain(decoder, &(struct urgency){conversation, false, NO_TIME, NULL});
        if (line_is_nearly_full(line)) {
            drain(decoder, &(struct urgency){conversation, false, NO_TIME, line});
        }
    }
    if (is_of_datagrams(decoder, line)) {
        /* No message continues in the next datagram. */
        if (line_length(line) > 0) {
            finish_conversation(decoder, conversation);
        }
        line->after_noise = false;
    }
}

static void take_event(struct decoder *decoder, struct chunk event, uint64_t conversation)
{
    const struct line *line = lines_find(&decoder->lines, &event, conversation);
    int claim = line != NULL ? line->protocol : buses_claim(&decoder->buses, &event);
    finish_conversation(decoder,
                        conversation); /* no frame continues across a gap in what the tap heard */
    if (event.stored || conversation == 0 ||
        (claim != UNRELATED && buses_find(&decoder->buses, claim, conversation) != NULL)) {
        event.end_time = event.time;
        deliver_whole(decoder, NULL, &event, conversation);
    }
}

void decoder_take(struct decoder *decoder, const struct chunk *chunk)
{
    uint64_t conversation =
        chunk->conversation != 0 ? chunk->conversation : flow_conversation(chunk->flow);
    int stored = chunk->protocol != NULL ? protocol_index(chunk->protocol) : -1;
    /* A stored frame stays as it was cut, unless the user now says that it is something else. */
    bool overruled = decoder->setup.protocol != NULL && !chunk->in_search &&
                     (stored < 0 || !buses_want(&decoder->buses, protocols[stored]));
    if (chunk->kind == CHUNK_UNRELATED) {
        decoder->unrelated++;
    } else if (chunk->kind == CHUNK_NO_REPLY) {
        if (!decoder->reframes) {
            exchanges_recall(decoder->exchanges, chunk, &decoder->event);
            deliver_event(decoder);
        }
    } else if (chunk_is_event(chunk)) {
        take_event(decoder, *chunk, conversation);
    } else if (chunk->kind == CHUNK_BYTES || overruled) {
        decoder->reframes = chunk->stored;
        take_bytes_of(decoder, chunk, conversation);
    } else {
        decoder->reframes = false;
        finish_conversation(decoder, conversation);
        deliver_whole(decoder,
                      stored >= 0 ? buses_open(&decoder->buses, stored, conversation) : NULL, chunk,
                      conversation);
    }
}
