#include "dissectors/modbus/copies.h"

#include <stdlib.h>

#define SHORTER_THAN_ANY_TIMEOUT (40 * MILLISECOND)
#define LONGER_THAN_ANY_LATENCY (500 * MILLISECOND)
#define TIME_RESOLUTION (20 * MILLISECOND)

enum copy_kind modbus_judge_copy(const struct modbus_timing *timing, uint8_t address, int64_t delay)
{
    bool is_answering = timing->is_answering[address];
    if (delay == NO_TIME) {
        return is_answering ? COPY_IS_REPLY : COPY_IS_EITHER;
    }
    bool fits_timeout =
        timing->host_timeout > 0 && delay >= timing->host_timeout - timing->host_timeout / 5;
    bool fits_latency = delay <= (timing->latency > 0 ? 2 * timing->latency + TIME_RESOLUTION
                                                      : SHORTER_THAN_ANY_TIMEOUT);
    if (fits_latency) {
        return !fits_timeout || is_answering ? COPY_IS_REPLY : COPY_IS_EITHER;
    }
    return fits_timeout || delay >= LONGER_THAN_ANY_LATENCY ? COPY_IS_REPEAT : COPY_IS_EITHER;
}

void modbus_time_reply(struct modbus_timing *timing, uint8_t address, int64_t latency, bool is_copy)
{
    timing->is_answering[address] = true;
    timing->even_steps = address == timing->doubtful_address ? 0 : timing->even_steps;
    if (latency != NO_TIME && !is_copy) {
        int64_t faded = timing->latency - timing->latency / 32;
        timing->latency = latency > faded ? latency : faded;
    }
}

void modbus_time_request(struct modbus_timing *timing, const struct chunk *request, int unanswered)
{
    int64_t gap = request->time != NO_TIME && timing->last_end_time > 0
                      ? request->time - timing->last_end_time
                      : 0;
    if (unanswered >= 0) {
        timing->is_answering[unanswered] = false;
    }
    /* Three frames at even steps are a host's repeats, since a reply comes sooner than the next
     * poll. Only a host that polls without a pause can be as quick as its device. */
    bool is_even = timing->doubtful_delay > 2 * SHORTER_THAN_ANY_TIMEOUT &&
                   llabs(gap - timing->doubtful_delay) <= timing->doubtful_delay / 5;
    /* A device that stores a value slowly can give such steps once, by chance. */
    timing->even_steps += is_even;
    bool has_repeated = is_even && (timing->even_steps > 1 || timing->latency == 0);
    if (gap > TIME_RESOLUTION && (unanswered >= 0 || has_repeated)) {
        timing->host_timeout =
            timing->host_timeout > 0 && timing->host_timeout < gap ? timing->host_timeout : gap;
    }
    timing->doubtful_delay = 0;
    timing->requests++;
}
