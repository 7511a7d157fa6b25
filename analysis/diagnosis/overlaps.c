#include "analysis/diagnosis/overlaps.h"

#include "core/text.h"

#include <math.h>

void overlaps_note_pace(struct overlap_rates *rates, int64_t pace, bool overlaps)
{
    uint64_t value = pace > 2 ? (uint64_t)pace : 2;
    size_t octave = (size_t)(63 - __builtin_clzll(value));
    size_t step = 2 * octave + (size_t)(value >> (octave - 1) & 1);
    overlap_rate_add(&rates->by_pace[min_size(step, PACE_STEPS - 1)], overlaps);
}

void overlaps_note_sequel(struct overlap_rates *rates, uint32_t hash, bool overlaps,
                          bool follows_rest)
{
    struct sequel *sequel = &rates->sequels[hash % FOLLOWED_REQUESTS];
    /* A write with a new value comes only once, and must not displace a poll. */
    if (sequel->hash != hash && sequel->rate.exchanges <= 1) {
        *sequel = (struct sequel){.hash = hash};
    }
    if (sequel->hash == hash) {
        sequel->rests += follows_rest;
        overlap_rate_add(&sequel->rate, overlaps);
    }
}

uint64_t overlaps_in_rests(const struct overlap_rates *rates)
{
    enum { MIN_RESTS = 3 };
    uint64_t count = 0;
    for (const struct sequel *sequel = rates->sequels; sequel < rates->sequels + FOLLOWED_REQUESTS;
         sequel++) {
        uint64_t others = sequel->rate.exchanges - sequel->rate.overlaps - sequel->rests;
        if (sequel->rests >= MIN_RESTS && sequel->rests > others) {
            count += sequel->rate.overlaps;
        }
    }
    return count;
}

static double log_likelihood(struct overlap_rate rate)
{
    double all = (double)rate.exchanges;
    double hits = (double)rate.overlaps;
    return (hits > 0 ? hits * log(hits / all) : 0) +
           (hits < all ? (all - hits) * log(1 - hits / all) : 0);
}

static struct overlap_rate joined(struct overlap_rate a, struct overlap_rate b)
{
    return (struct overlap_rate){a.exchanges + b.exchanges, a.overlaps + b.overlaps};
}

/* The likelihood ratio of two rates against one. A long capture also proves small differences,
 * which mean nothing. */
static double excess(struct overlap_rate own, struct overlap_rate others)
{
    enum { LEAST_ODDS_RATIO = 2 };
    bool is_higher =
        (double)own.overlaps * (double)(others.exchanges - others.overlaps) >
        LEAST_ODDS_RATIO * (double)others.overlaps * (double)(own.exchanges - own.overlaps);
    return is_higher && own.overlaps >= 2
               ? log_likelihood(own) + log_likelihood(others) - log_likelihood(joined(own, others))
               : 0;
}

/* A request that is stamped early makes its pace short, so chance works against this. */
double overlaps_after_long_waits(const struct overlap_rates *rates)
{
    struct overlap_rate shorter = {0};
    double most = 0;
    for (size_t step = 0; step + 1 < PACE_STEPS; step++) {
        most = fmax(most, excess(rates->by_pace[step], shorter));
        most = fmax(most, excess(joined(rates->by_pace[step], rates->by_pace[step + 1]), shorter));
        shorter = joined(shorter, rates->by_pace[step]);
    }
    return most;
}

double overlaps_out_of_order(const struct overlap_rates *rates)
{
    return excess(rates->out_of_order, rates->in_order);
}

double overlaps_after_one_device(const struct overlap_rates *rates, struct overlap_rate own)
{
    struct overlap_rate all = {0};
    for (size_t step = 0; step < PACE_STEPS; step++) {
        all = joined(all, rates->by_pace[step]);
    }
    struct overlap_rate others = {all.exchanges - own.exchanges, all.overlaps - own.overlaps};
    return own.overlaps > 3 * others.overlaps ? excess(own, others) : 0;
}
