/* The Bell 202 receiver of one channel: it finds the carrier, and each character in it. */
#ifndef CAPTURE_WAVEFORMS_FSK_H
#define CAPTURE_WAVEFORMS_FSK_H

#include "capture/waveforms/fsk_detector.h"
#include "capture/waveforms/receiver.h"

struct fsk {
    struct burst_sink sink;
    struct line_mode given_mode; /* or zeros */
    struct decimator decimator;
    float last_sample;
    struct band_filter filter;
    struct correlations correlations;

    int64_t place; /* from which the next start bit is looked for */
    float carrier; /* its amplitude, or 0 while there is none */
    struct line_mode mode;
    bool has_heard_hart; /* a preamble, so a long mark is a pause in a frame */
    bool expects_start;  /* right behind the last stop bit */
    double expected, period;
    int64_t last_end;

    struct burst burst;
    int64_t first_place;
    float amplitude_sum, least_amplitude, most_amplitude;
    double places[4]; /* sums for the rate: of indexes, places, squared indexes and products */
};

/* `fsk` must be zeros. False if the samples are too few for the tones. */
bool fsk_start(struct fsk *fsk, double step, struct line_mode given_mode, struct burst_sink sink);

void fsk_take(struct fsk *fsk, const float *samples, size_t count);
void fsk_finish(struct fsk *fsk);

/* Before which no burst is still to be handed on. */
double fsk_time(const struct fsk *fsk);

#endif
