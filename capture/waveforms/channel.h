/* One channel of a recording. All the receivers listen, until one of them finds its signal. */
#ifndef CAPTURE_WAVEFORMS_CHANNEL_H
#define CAPTURE_WAVEFORMS_CHANNEL_H

#include "capture/waveforms/fsk.h"
#include "capture/waveforms/manchester.h"
#include "capture/waveforms/slicer.h"
#include "capture/waveforms/uart.h"

enum { MAX_HELD_BURSTS = 4 };

struct channel_kind {
    bool is_analog, is_in_volts;
    double
        step; /* between two samples; 0 for a logic channel whose times are not on a known grid */
};

/* The receivers that need samples. */
struct analog {
    struct slicer slicer;
    bool has_fsk, has_manchester; /* the sample rate allows it */
    struct fsk fsk;
    struct decimator decimator;
    struct supply_filter supply_filter;
    struct slicer manchester_slicer;
};

struct channel {
    char name[LINE_NAME_SIZE];
    struct channel_kind kind;
    struct given_settings given;
    struct burst_sink sink;

    bool is_found;
    enum modulation modulation;
    struct uart uart;
    struct manchester manchester;
    struct analog *analog; /* or NULL */
    size_t held_count;
    struct burst held[MAX_HELD_BURSTS]; /* that are not yet enough to go by */
};

struct channel *channel_new(const char *name, struct channel_kind kind,
                            const struct given_settings *given, struct burst_sink sink);
void channel_free(struct channel *channel);

void channel_take_edge(struct channel *channel, const struct edge *edge);
void channel_take_samples(struct channel *channel, const float *samples, size_t count);

/* Works off the samples that it holds. After the last, `has_ended` is set. */
void channel_flush(struct channel *channel, bool has_ended);

/* The edges that may yet show a UART's settings, and up to when they are known. */
struct edges channel_open_edges(const struct channel *channel, double now);

/* Gives the time before which it will hand on no further burst. */
double channel_advance(struct channel *channel, double now, bool has_ended);

void channel_adopt(struct channel *channel, double now, const struct uart_fit *fit);

#endif
