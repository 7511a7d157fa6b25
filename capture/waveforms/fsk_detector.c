/*
 * The phase is continuous, so earlier bits tell the phase in which the next must come. A Viterbi
 * search keeps that phase for each path. It decides better than one bit at a time can, and uses
 * neither the parity bit nor any checksum.
 */
#include "capture/waveforms/fsk_detector.h"

#include <math.h>
#include <string.h>

enum { BITS_BEFORE = 3, DEVIATION = 500 };

/* How much of the phase is kept from bit to bit. Less rides out more drift, more averages noise. */
#define MEMORY 0.7F
/* What a wrong start or stop bit costs, as a part of what a right bit gains. */
#define FRAMING_PENALTY 0.5F
/* The filters pass this much of a tone. */
#define TONE_GAIN 0.97F

/* By which each tone advances in a bit: 150 degrees. */
#define TURN_REAL (-0.8660254F)
#define TURN_IMAGINARY 0.5F

struct path {
    float real, imaginary, strength; /* the expected phase */
    float metric;
    unsigned bits;
};

void correlations_start(struct correlations *correlations)
{
    for (int i = 0; i < SAMPLES_A_BIT; i++) {
        double angle = 2 * M_PI * DEVIATION * (i + 0.5) / BASEBAND_RATE;
        correlations->tones[0][i] = (float complex)(cexp(-I * angle) / SAMPLES_A_BIT);
        correlations->tones[1][i] = (float complex)(cexp(I * angle) / SAMPLES_A_BIT);
    }
}

void correlations_take(struct correlations *correlations, float complex sample)
{
    correlations->samples[correlations->samples_taken++ % SAMPLES_A_BIT] = sample;
    if (correlations->samples_taken < SAMPLES_A_BIT) {
        return;
    }
    /* The two tones are each other's conjugates, so four sums give both. */
    float sums[4] = {0};
    float energy = 0;
    for (int i = 0; i < SAMPLES_A_BIT; i++) {
        float complex value =
            correlations->samples[(correlations->samples_taken + i) % SAMPLES_A_BIT];
        float complex tone = correlations->tones[1][i];
        sums[0] += crealf(value) * crealf(tone);
        sums[1] += cimagf(value) * cimagf(tone);
        sums[2] += crealf(value) * cimagf(tone);
        sums[3] += cimagf(value) * crealf(tone);
        energy += power_of(value);
    }
    correlations->at[correlations->count++ % FSK_HISTORY] =
        (struct correlation){{complex_of(sums[0] + sums[1], sums[3] - sums[2]),
                              complex_of(sums[0] - sums[1], sums[3] + sums[2])},
                             energy / SAMPLES_A_BIT};
}

static struct path extend(const struct path *path, const struct correlation *correlation,
                          unsigned bit)
{
    float real = MEMORY * path->real + crealf(correlation->with[bit]);
    float imaginary = MEMORY * path->imaginary + cimagf(correlation->with[bit]);
    float strength = sqrtf(real * real + imaginary * imaginary);
    float turn = bit != 0 ? -TURN_IMAGINARY : TURN_IMAGINARY;
    return (struct path){real * TURN_REAL - imaginary * turn, real * turn + imaginary * TURN_REAL,
                         strength, path->metric + strength - MEMORY * path->strength,
                         path->bits << 1 | bit};
}

static float follow(const struct correlations *correlations, int64_t place, int bit_count,
                    unsigned bits, float *energy)
{
    struct path path = {0};
    *energy = 0;
    for (int i = 0; i < bit_count; i++) {
        const struct correlation *correlation =
            correlation_at(correlations, place + SAMPLES_A_BIT * i);
        path = extend(&path, correlation, bits >> (i % 32) & 1);
        *energy += correlation->energy / (float)bit_count;
    }
    return path.metric / (float)bit_count;
}

struct detection fsk_detect(const struct correlations *correlations, int64_t place, int bit_count,
                            float amplitude)
{
    struct path paths[2] = {0};
    int past = bit_count + DETECTOR_BITS_AHEAD;
    for (int i = -BITS_BEFORE; i < past; i++) {
        const struct correlation *correlation =
            correlation_at(correlations, place + SAMPLES_A_BIT * i);
        struct path next[2];
        for (unsigned bit = 0; bit < 2; bit++) {
            struct path after_space = extend(&paths[0], correlation, bit);
            struct path after_mark = extend(&paths[1], correlation, bit);
            next[bit] = after_space.metric > after_mark.metric ? after_space : after_mark;
        }
        if (i == 0 || i == -1 || i == bit_count - 1) {
            next[i == 0].metric -= FRAMING_PENALTY * amplitude;
        }
        memcpy(paths, next, sizeof paths);
    }
    const struct path *best = &paths[paths[1].metric > paths[0].metric];
    struct detection detection = {.place = place, .metric = best->metric};
    for (int i = 0; i < bit_count; i++) {
        detection.bits |= (best->bits >> (past - 1 - i) & 1) << i;
    }
    float energy;
    float mean = follow(correlations, place, bit_count, detection.bits, &energy);
    detection.amplitude = mean / TONE_GAIN;
    detection.purity = energy > 0 ? mean * mean / energy : 0;
    return detection;
}

float mark_purity(const struct correlations *correlations, int64_t place, int bit_count)
{
    float energy;
    float mean = follow(correlations, place - SAMPLES_A_BIT * bit_count, bit_count, ~0U, &energy);
    return energy > 0 ? mean * mean / energy : 0;
}
