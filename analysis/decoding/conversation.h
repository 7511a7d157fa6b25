/* What is remembered of the requests and replies of one conversation. It starts as zeros. */
#ifndef ANALYSIS_DECODING_CONVERSATION_H
#define ANALYSIS_DECODING_CONVERSATION_H

#include "analysis/decoding/bus.h"

enum { REMEMBERED_MISSES = 8 };

struct last_request {
    uint64_t n, hash, station;
    int64_t end_time, limit;
    const char *protocol;
    size_t length, preamble_length;
    uint8_t bytes[COMPARED_LENGTH], reply_lead;
    bool expects_reply, is_damaged, is_search;
    bool is_open;  /* no good reply yet */
    bool is_ended; /* by a token or an EOT, so what follows is no reply */
    bool echoed, answered, has_bad_reply, has_stray;
    bool has_one_time; /* so the time that it took to send is hidden */
    uint64_t line_key; /* these two only on a serial bus */
    char address[ADDRESS_SIZE];
};

/* A request that the host has left without its reply. */
struct miss {
    uint64_t n, station;    /* n is 0 once the reply has come */
    uint64_t request_count; /* of the conversation, at that moment */
    int64_t end_time;
    bool is_search;
    uint8_t length, bytes[COMPARED_LENGTH]; /* its start */
    char address[ADDRESS_SIZE];
};

struct conversation {
    bool has_paired;    /* so the capture has both directions */
    bool in_step;       /* nothing has been lost since the last request */
    bool has_two_lines; /* replies come on another line than their requests */
    bool has_tokens, echo_reported, echoes_each_request;
    size_t silent_addresses;
    unsigned lost_ports;
    int64_t reply_end_time; /* of the last reply */
    int64_t usual_latency;  /* about the longest of late */
    struct line_speed speed;
    uint64_t request_count, miss_count;
    struct miss misses[REMEMBERED_MISSES]; /* the last ones, by their count */
    struct last_request request;
};

static inline bool repeats_request(const struct last_request *request, const struct chunk *frame)
{
    return frame->length == request->length &&
           memcmp(frame->bytes, request->bytes, min_size(frame->length, COMPARED_LENGTH)) == 0 &&
           (frame->length <= COMPARED_LENGTH ||
            hash_bytes(HASH_START, frame->bytes, frame->length) == request->hash);
}

/* A key for the record's address on its bus. */
static inline uint64_t station_of(const struct record *record)
{
    return hash_bytes(HASH_START + record->source.conversation, record->address.data,
                      record->address.length);
}

static inline bool may_answer(const struct bus *bus, const struct chunk *request,
                              const struct record *reply)
{
    return bus->protocol->answers == NULL || bus->parity > PARITY_NONE ||
           bus->protocol->answers(request, &reply->source);
}

/* As much of its start as is kept. */
static inline struct chunk request_frame(const struct last_request *request)
{
    return (struct chunk){.kind = CHUNK_FRAME,
                          .bytes = request->bytes,
                          .length = min_size(request->length, COMPARED_LENGTH)};
}

#endif
