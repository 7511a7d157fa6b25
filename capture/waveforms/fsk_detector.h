/* Decides the bits of one Bell 202 character at a given place in the baseband. */
#ifndef CAPTURE_WAVEFORMS_FSK_DETECTOR_H
#define CAPTURE_WAVEFORMS_FSK_DETECTOR_H

#include "capture/waveforms/filters.h"

#include <stdbool.h>

enum { SAMPLES_A_BIT = 8, FSK_BAUD = 1200, FSK_HISTORY = 2048 };

/* For each sample, how the bit that would begin there correlates with the two tones. */
struct correlations {
    int64_t count; /* of those that are complete */
    int64_t samples_taken;
    float complex samples[SAMPLES_A_BIT];
    float complex tones[2][SAMPLES_A_BIT];
    struct correlation {
        float complex with[2]; /* space, mark */
        float energy;
    } at[FSK_HISTORY];
};

void correlations_start(struct correlations *correlations);
void correlations_take(struct correlations *correlations, float complex sample);

static inline const struct correlation *correlation_at(const struct correlations *correlations,
                                                       int64_t place)
{
    return &correlations->at[(uint64_t)place % FSK_HISTORY];
}

static inline float power_of(float complex value)
{
    return crealf(value) * crealf(value) + cimagf(value) * cimagf(value);
}

struct detection {
    int64_t place;
    unsigned bits;   /* the start bit is lowest */
    float metric;    /* for comparing places */
    float amplitude; /* of a tone, from its middle to its peak */
    float purity;    /* the share of the band's energy that these bits explain */
};

/* So many bits behind the character must be complete too. */
enum { DETECTOR_BITS_AHEAD = 2 };

/* `amplitude` is that of the carrier so far, or 0. It makes start and stop bits the likelier. */
struct detection fsk_detect(const struct correlations *correlations, int64_t place, int bit_count,
                            float amplitude);

/* The purity of the mark tone in so many bits before the place. */
float mark_purity(const struct correlations *correlations, int64_t place, int bit_count);

#endif
