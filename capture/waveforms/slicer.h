/* Turns samples into edges. It finds the two levels and the noise by itself. */
#ifndef CAPTURE_WAVEFORMS_SLICER_H
#define CAPTURE_WAVEFORMS_SLICER_H

#include "capture/waveforms/receiver.h"

enum { SLICER_SAMPLES = 1 << 17 };

/* It starts as zeros, but for its first three members. */
struct slicer {
    struct edge_sink sink;
    void (*restart)(void *context); /* optional: the edges so far were of noise, or of hum */
    double step;

    bool is_fixed; /* the edges make sense, so the threshold stays */
    bool is_differential;
    float swing, threshold, hysteresis; /* zeros until two levels are seen */

    int level; /* 1 or -1; 0 until the signal has left the hysteresis */
    float previous;
    uint64_t run_start; /* the index of the first sample since the last edge */
    double run_sum;
    uint64_t done; /* the index of samples[0] */
    size_t count;
    float samples[SLICER_SAMPLES];
};

void slicer_take(struct slicer *slicer, const float *samples, size_t count);

/* Slices the samples that were held for finding the levels. */
void slicer_flush(struct slicer *slicer);

/* Up to which it has given its edges. */
static inline double slicer_time(const struct slicer *slicer)
{
    return (double)slicer->done * slicer->step;
}

#endif
