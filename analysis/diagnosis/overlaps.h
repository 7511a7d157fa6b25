/*
 * On two lines, a request can be stamped before the end of the last reply. Two adapters that are
 * out of step do that to any exchange alike. A host that has given up does it after its longest
 * waits or at one device, and a second master where the polling order is broken. Only those two can
 * do it where the host usually rests.
 */
#ifndef ANALYSIS_DIAGNOSIS_OVERLAPS_H
#define ANALYSIS_DIAGNOSIS_OVERLAPS_H

#include <stdbool.h>
#include <stdint.h>

enum { PACE_STEPS = 64, FOLLOWED_REQUESTS = 1024 };

struct overlap_rate {
    uint64_t exchanges, overlaps;
};

/* What came after the replies to one request. */
struct sequel {
    uint32_t hash;
    uint64_t rests;
    struct overlap_rate rate;
};

/* It starts as zeros. */
struct overlap_rates {
    struct overlap_rate in_order, out_of_order;
    struct overlap_rate by_pace[PACE_STEPS]; /* two steps to an octave */
    struct sequel sequels[FOLLOWED_REQUESTS];
};

static inline void overlap_rate_add(struct overlap_rate *rate, bool overlaps)
{
    rate->exchanges++;
    rate->overlaps += overlaps;
}

/* `pace` is the time from an answered request to the next. Requests of one read have none. */
void overlaps_note_pace(struct overlap_rates *rates, int64_t pace, bool overlaps);

/* `hash` is that of an answered request, and the rest tells how the next one came. */
void overlaps_note_sequel(struct overlap_rates *rates, uint32_t hash, bool overlaps,
                          bool follows_rest);

/* How many came after a request whose reply the host usually follows with a rest. */
uint64_t overlaps_in_rests(const struct overlap_rates *rates);

/* Each gives the logarithm of the odds against chance, or 0 if nothing gathers there. */
double overlaps_after_long_waits(const struct overlap_rates *rates);
double overlaps_out_of_order(const struct overlap_rates *rates);
double overlaps_after_one_device(const struct overlap_rates *rates, struct overlap_rate own);

#endif
