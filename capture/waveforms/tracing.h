/* Fills the traces that the report draws, from what passes on one channel. */
#ifndef CAPTURE_WAVEFORMS_TRACING_H
#define CAPTURE_WAVEFORMS_TRACING_H

#include "capture/waveforms/channel.h"
#include "core/trace.h"

struct tracing {
    struct trace *traces;
    size_t count;
    int64_t origin; /* the time stamp of the recording's beginning */
};

/* The channel has had this value between these two times. */
void trace_value(const struct tracing *tracing, const struct channel *channel, double from,
                 double to, float value);
void trace_burst(const struct tracing *tracing, const struct channel *channel,
                 const struct burst *burst);

/* Whether any trace ends after this time. */
bool is_still_tracing(const struct tracing *tracing, double time);

#endif
