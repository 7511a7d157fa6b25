#include "capture/waveforms/channel.h"

#include "core/message.h"

#include <math.h>
#include <stdlib.h>

enum { BLOCK = 1024, MIN_MANCHESTER_RATE = 180000, MANCHESTER_RATE = 1500000 };

#define MAX_HELD_TIME 0.1

static bool listens(const struct channel *channel, enum modulation modulation)
{
    return !channel->is_found || channel->modulation == modulation;
}

/* A few characters, or a damaged frame, could be another kind of signal by chance. */
static bool is_enough(const struct channel *channel, const struct burst *burst)
{
    size_t unmarked = 0;
    for (size_t i = 0; i < burst->length; i++) {
        unmarked += burst->marks[i] == 0;
    }
    return burst->measurement.modulation == MODULATION_FSK
               ? burst->length + channel->held_count > MAX_HELD_BURSTS
               : (burst->kind == CHUNK_FRAME && unmarked == burst->length) || unmarked >= 6;
}

static void take_burst(void *context, struct burst *burst)
{
    struct channel *channel = context;
    struct measurement *measurement = &burst->measurement;
    measurement->is_in_volts = channel->kind.is_in_volts;
    measurement->is_differential = measurement->modulation == MODULATION_UART &&
                                   channel->analog != NULL &&
                                   channel->analog->slicer.is_differential;
    if (!channel->is_found) {
        const struct burst *last = &channel->held[channel->held_count - (channel->held_count > 0)];
        if (channel->held_count == MAX_HELD_BURSTS && !is_enough(channel, burst)) {
            channel->held_count = 0;
        }
        channel->held_count = burst->start > last->start + MAX_HELD_TIME ? 0 : channel->held_count;
        if (!is_enough(channel, burst)) {
            channel->held[channel->held_count++] = *burst;
            return;
        }
        channel->is_found = true;
        channel->modulation = measurement->modulation;
        for (size_t i = 0; i < channel->held_count; i++) {
            take_burst(channel, &channel->held[i]);
        }
    }
    if (channel->modulation == measurement->modulation) {
        channel->sink.take(channel->sink.context, burst);
    }
}

void channel_adopt(struct channel *channel, double now, const struct uart_fit *fit)
{
    uart_adopt(&channel->uart, now, fit);
    channel->is_found = true;
    channel->modulation = MODULATION_UART;
    if (channel->analog != NULL) {
        channel->analog->slicer.is_fixed = true;
    }
}

static void take_uart_edge(void *context, const struct edge *edge)
{
    struct channel *channel = context;
    struct uart *uart = &channel->uart;
    struct uart_fit fit;
    if (!listens(channel, MODULATION_UART)) {
        return;
    }
    if (uart_is_full(uart) && !uart->is_found) {
        if (uart_find(uart, edge->time, NULL, &fit)) {
            channel_adopt(channel, edge->time, &fit);
        } else {
            uart_give_up(uart, edge->time, uart->clock_period > 0 ? UART_EDGES : UART_EDGES / 2);
        }
    }
    if (uart_is_full(uart)) {
        uart_read(uart, edge->time, false);
    }
    uart_take(uart, edge);
}

static void forget_edges(void *context)
{
    struct channel *channel = context;
    channel->uart.first = channel->uart.count;
}

static void start_analog(struct channel *channel)
{
    double step = channel->kind.step;
    struct analog *analog = channel->analog = allocate(1, sizeof *analog);
    int baud = channel->given.settings.baud;
    analog->slicer.sink = (struct edge_sink){channel, take_uart_edge};
    analog->slicer.restart = forget_edges;
    analog->slicer.step = step;
    analog->has_fsk =
        (baud == 0 || baud == FSK_BAUD) &&
        fsk_start(&analog->fsk, step, channel->given.settings.mode, channel->uart.sink);
    analog->has_manchester = step * MIN_MANCHESTER_RATE <= 1;
    analog->decimator = decimator_for(step, MANCHESTER_RATE);
    analog->manchester_slicer.sink = (struct edge_sink){&channel->manchester, manchester_take};
    analog->manchester_slicer.step = step * (double)analog->decimator.factor;
    supply_filter_start(&analog->supply_filter, analog->manchester_slicer.step);
    /* An edge's time is interpolated between two samples. */
    channel->uart.resolution = step / 2;
    channel->manchester.resolution = analog->manchester_slicer.step / 2;
}

struct channel *channel_new(const char *name, struct channel_kind kind,
                            const struct given_settings *given, struct burst_sink sink)
{
    struct channel *channel = allocate(1, sizeof *channel);
    TEXT_COPY(channel->name, name);
    channel->kind = kind;
    channel->given = *given;
    channel->sink = sink;
    channel->uart.given = &channel->given;
    channel->uart.sink = channel->manchester.sink = (struct burst_sink){channel, take_burst};
    channel->uart.resolution = channel->manchester.resolution = kind.step;
    if (kind.is_analog) {
        start_analog(channel);
    }
    return channel;
}

void channel_free(struct channel *channel)
{
    free(channel->analog);
    free(channel);
}

void channel_take_edge(struct channel *channel, const struct edge *edge)
{
    if (listens(channel, MODULATION_MANCHESTER)) {
        manchester_take(&channel->manchester, edge);
    }
    take_uart_edge(channel, edge);
}

static bool listens_for_manchester(const struct channel *channel)
{
    return channel->analog->has_manchester && listens(channel, MODULATION_MANCHESTER);
}

void channel_take_samples(struct channel *channel, const float *samples, size_t count)
{
    struct analog *analog = channel->analog;
    if (analog->has_fsk && listens(channel, MODULATION_FSK)) {
        fsk_take(&analog->fsk, samples, count);
    }
    for (size_t at = 0; at < count && listens_for_manchester(channel); at += BLOCK) {
        float block[BLOCK];
        size_t length =
            decimate(&analog->decimator, samples + at, min_size(BLOCK, count - at), block);
        slicer_take(&analog->manchester_slicer, block,
                    remove_supply(&analog->supply_filter, block, length));
        analog->manchester_slicer.is_fixed = channel->is_found;
    }
    if (listens(channel, MODULATION_UART)) {
        slicer_take(&analog->slicer, samples, count);
    }
}

void channel_flush(struct channel *channel, bool has_ended)
{
    struct analog *analog = channel->analog;
    if (analog == NULL) {
        return;
    }
    if (has_ended && analog->has_fsk && listens(channel, MODULATION_FSK)) {
        fsk_finish(&analog->fsk);
    }
    if (listens_for_manchester(channel)) {
        struct supply_filter *filter = &analog->supply_filter;
        for (size_t i = 0; has_ended && filter->count > 0 && i < filter->window / 2; i++) {
            float supply = (float)(filter->sum / (double)filter->window);
            slicer_take(&analog->manchester_slicer, &supply, remove_supply(filter, &supply, 1));
        }
        slicer_flush(&analog->manchester_slicer);
        manchester_advance(&channel->manchester, slicer_time(&analog->manchester_slicer),
                           has_ended);
    }
    if (listens(channel, MODULATION_UART)) {
        slicer_flush(&analog->slicer);
    }
}

struct edges channel_open_edges(const struct channel *channel, double now)
{
    struct edges edges = uart_held(
        &channel->uart, channel->analog != NULL ? slicer_time(&channel->analog->slicer) : now);
    edges.count = channel->is_found ? 0 : edges.count;
    return edges;
}

double channel_advance(struct channel *channel, double now, bool has_ended)
{
    struct analog *analog = channel->analog;
    double settled = now;
    if (listens(channel, MODULATION_MANCHESTER) && (analog == NULL || analog->has_manchester)) {
        settled = manchester_advance(&channel->manchester,
                                     analog != NULL ? slicer_time(&analog->manchester_slicer) : now,
                                     has_ended);
    }
    if (listens(channel, MODULATION_FSK) && analog != NULL && analog->has_fsk) {
        settled = fmin(settled, fsk_time(&analog->fsk));
    }
    if (listens(channel, MODULATION_UART)) {
        now = analog != NULL ? slicer_time(&analog->slicer) : now;
        if (channel->is_found) {
            uart_read(&channel->uart, now, has_ended);
        }
        struct edges edges = uart_held(&channel->uart, now);
        settled = fmin(settled, edges.count > 0 ? edges.at[0].time : now);
    }
    return has_ended ? INFINITY : settled;
}
