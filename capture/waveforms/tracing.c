#include "capture/waveforms/tracing.h"

#include <math.h>

static double column_at(const struct tracing *tracing, const struct trace *trace, double time)
{
    return (time * SECOND + (double)(tracing->origin - trace->start)) /
           (double)(trace->end - trace->start) * (double)trace->column_count;
}

void trace_value(const struct tracing *tracing, const struct channel *channel, double from,
                 double to, float value)
{
    for (size_t n = 0; n < tracing->count; n++) {
        struct trace *trace = &tracing->traces[n];
        double first = column_at(tracing, trace, from);
        double last = fmin(column_at(tracing, trace, to), (double)trace->column_count - 1);
        if (last < 0 || first >= (double)trace->column_count ||
            strcmp(trace->line, channel->name) != 0) {
            continue;
        }
        trace->is_filled = true;
        trace->is_analog = channel->kind.is_analog;
        trace->is_in_volts = channel->kind.is_in_volts;
        for (size_t column = (size_t)fmax(first, 0); column <= (size_t)last; column++) {
            trace->least[column] = fminf(trace->least[column], value);
            trace->most[column] = fmaxf(trace->most[column], value);
        }
    }
}

void trace_burst(const struct tracing *tracing, const struct channel *channel,
                 const struct burst *burst)
{
    /* A Manchester frame has a preamble and a delimiter before its octets, and a delimiter behind.
     */
    size_t before = channel->modulation == MODULATION_MANCHESTER ? 2 : 0;
    double period = burst->measurement.duration / ((double)burst->length + 1.5 * (double)before);
    for (size_t n = 0; n < tracing->count; n++) {
        struct trace *trace = &tracing->traces[n];
        for (size_t i = 0; i < burst->length && strcmp(trace->line, channel->name) == 0; i++) {
            double start = burst->start + (double)(before + i) * period;
            struct traced_byte byte = {(float)column_at(tracing, trace, start),
                                       (float)column_at(tracing, trace, start + period),
                                       burst->bytes[i], burst->marks[i]};
            if (byte.first_column >= 0 && byte.last_column <= (float)trace->column_count &&
                trace->byte_count < COUNT(trace->bytes)) {
                trace->bytes[trace->byte_count++] = byte;
            }
        }
    }
}

bool is_still_tracing(const struct tracing *tracing, double time)
{
    bool is_tracing = false;
    for (size_t n = 0; n < tracing->count; n++) {
        const struct trace *trace = &tracing->traces[n];
        is_tracing = is_tracing || column_at(tracing, trace, time) < (double)trace->column_count;
    }
    return is_tracing;
}
