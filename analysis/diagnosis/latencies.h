/* Percentiles of any number of latencies in fixed memory, to within 3 %. It starts as zeros. */
#ifndef ANALYSIS_DIAGNOSIS_LATENCIES_H
#define ANALYSIS_DIAGNOSIS_LATENCIES_H

#include "core/text.h"

enum { STEPS_AN_OCTAVE = 32, OCTAVES = 22 };

struct latencies {
    struct {
        uint64_t count;
        double sum;
    } bins[OCTAVES * STEPS_AN_OCTAVE];
};

static inline void latencies_add(struct latencies *latencies, int64_t latency)
{
    uint64_t value = (uint64_t)latency;
    size_t octave = value < STEPS_AN_OCTAVE ? 0 : (size_t)(63 - 5 - __builtin_clzll(value));
    size_t bin =
        min_size(octave * STEPS_AN_OCTAVE + (size_t)(value >> octave), COUNT(latencies->bins) - 1);
    latencies->bins[bin].count++;
    latencies->bins[bin].sum += (double)latency;
}

/* The mean of the bin that holds the nearest rank. */
static inline int64_t latencies_percentile(const struct latencies *latencies, uint64_t total,
                                           unsigned percent)
{
    uint64_t rank = (total * percent + 99) / 100;
    for (size_t bin = 0; bin < COUNT(latencies->bins) && rank > 0; bin++) {
        if (latencies->bins[bin].count >= rank) {
            return (int64_t)(latencies->bins[bin].sum / (double)latencies->bins[bin].count);
        }
        rank -= latencies->bins[bin].count;
    }
    return 0;
}

#endif
