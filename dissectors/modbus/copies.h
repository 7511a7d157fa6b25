/*
 * A write of one value is answered with a copy of itself, and a host that gets no answer sends the
 * same copy. On one wire, only the time between them can tell the two apart.
 */
#ifndef DISSECTORS_MODBUS_COPIES_H
#define DISSECTORS_MODBUS_COPIES_H

#include "core/chunk.h"

enum copy_kind { COPY_IS_REPLY, COPY_IS_REPEAT, COPY_IS_EITHER };

/* It starts as zeros, which stand for what is not known. */
struct modbus_timing {
    int64_t latency;        /* about the longest that is usual, of the replies that are no copies */
    int64_t host_timeout;   /* from a request that got no reply to the next one */
    int64_t doubtful_delay; /* of the last frame, if that was a copy of either kind */
    uint8_t doubtful_address; /* of the last such copy */
    unsigned
        even_steps; /* copies that came midway between two requests, since that address answered */
    int64_t last_end_time;
    uint64_t requests;
    bool is_answering[256]; /* whether each address has answered its last request */
};

/* `delay` is from the end of the request, or NO_TIME. */
enum copy_kind modbus_judge_copy(const struct modbus_timing *timing, uint8_t address,
                                 int64_t delay);

/* A good reply that cannot be a repeat. `latency` may be NO_TIME. */
void modbus_time_reply(struct modbus_timing *timing, uint8_t address, int64_t latency,
                       bool is_copy);

/* A good request. `unanswered` is the address of the one before, if that got no reply, or -1. */
void modbus_time_request(struct modbus_timing *timing, const struct chunk *request, int unanswered);

#endif
