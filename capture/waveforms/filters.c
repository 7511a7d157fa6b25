#include "capture/waveforms/filters.h"

#include "core/text.h"

#include <math.h>

#define SUPPLY_WINDOW 512e-6
#define CENTRE 1700.0
#define HALF_BAND 1150.0
#define HIGH_PASS 300.0
#define FILTER_LENGTH 2.9e-3

struct decimator decimator_for(double step, double least_rate)
{
    return (struct decimator){.factor = (uint64_t)fmin(fmax(1 / (step * least_rate), 1), 1e12)};
}

size_t decimate(struct decimator *decimator, const float *samples, size_t count, float *out)
{
    size_t given = 0;
    for (size_t i = 0; i < count; i++) {
        decimator->sum += samples[i];
        if (++decimator->count == decimator->factor) {
            out[given++] = (float)(decimator->sum / (double)decimator->factor);
            decimator->sum = 0;
            decimator->count = 0;
        }
    }
    return given;
}

void supply_filter_start(struct supply_filter *filter, double step)
{
    filter->window = (size_t)fmin(fmax(SUPPLY_WINDOW / step, 2), MAX_SUPPLY_WINDOW);
}

size_t remove_supply(struct supply_filter *filter, float *samples, size_t count)
{
    size_t window = filter->window;
    size_t at = (size_t)(filter->count % window);
    size_t given = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; filter->count == 0 && j < window; j++) {
            filter->sum += filter->samples[j] = samples[0];
        }
        filter->sum += (double)samples[i] - filter->samples[at];
        filter->samples[at] = samples[i];
        size_t middle = at >= window / 2 ? at - window / 2 : at + window - window / 2;
        at = at + 1 < window ? at + 1 : 0;
        if (filter->count++ >= window / 2) {
            samples[given++] = (float)(filter->samples[middle] - filter->sum / (double)window);
        }
    }
    return given;
}

/* A Butterworth filter of the fourth order, and a sinc in a Hann window. */
void band_filter_start(struct band_filter *filter, double step)
{
    static const double qualities[] = {0.5412, 1.3066};
    double angle = 2 * M_PI * HIGH_PASS * step;
    for (size_t i = 0; i < COUNT(qualities); i++) {
        double damping = sin(angle) / (2 * qualities[i]);
        filter->high_pass[i].gain = (1 + cos(angle)) / 2 / (1 + damping);
        filter->high_pass[i].feedback[0] = -2 * cos(angle) / (1 + damping);
        filter->high_pass[i].feedback[1] = (1 - damping) / (1 + damping);
    }
    filter->step = step;
    filter->carrier = 1;
    filter->turn = cexp(-2 * M_PI * I * CENTRE * step);
    filter->tap_count = min_size((size_t)(FILTER_LENGTH / step / 4) * 4 + 4, MAX_TAPS);
    double half = (double)filter->tap_count / 2;
    for (size_t phase = 0; phase < TAP_PHASES; phase++) {
        for (size_t tap = 0; tap < filter->tap_count; tap++) {
            double distance = (double)tap + 1 - half - ((double)phase + 0.5) / TAP_PHASES;
            filter->taps[phase][tap] =
                (float)(sin(2 * M_PI * HALF_BAND * step * distance) / (M_PI * distance) *
                        (1 + cos(M_PI * distance / half)));
        }
    }
}

static float weighted_sum(const float *samples, const float *taps, size_t count)
{
    float sums[4] = {0};
    for (size_t i = 0; i < count; i += 4) {
        for (size_t lane = 0; lane < 4; lane++) {
            sums[lane] += samples[i + lane] * taps[i + lane];
        }
    }
    return sums[0] + sums[1] + sums[2] + sums[3];
}

size_t band_filter_take(struct band_filter *filter, float sample, float complex out[2])
{
    filter->first = filter->taken == 0 ? sample : filter->first;
    /* In digital silence, the states would sink to subnormal numbers, which are slow. */
    double value = sample - filter->first + (filter->taken % 2 == 0 ? 1e-15 : -1e-15);
    for (size_t i = 0; i < COUNT(filter->high_pass); i++) {
        double *state = filter->high_pass[i].state;
        double in = value * filter->high_pass[i].gain;
        value = in + state[0];
        state[0] = -2 * in - filter->high_pass[i].feedback[0] * value + state[1];
        state[1] = in - filter->high_pass[i].feedback[1] * value;
    }
    size_t count = filter->tap_count;
    size_t at = (size_t)(filter->taken++ % count);
    filter->real[at] = filter->real[at + count] = (float)(value * creal(filter->carrier));
    filter->imaginary[at] = filter->imaginary[at + count] = (float)(value * cimag(filter->carrier));
    filter->carrier *= filter->turn;
    size_t given = 0;
    for (;; filter->given++) {
        double past_middle = (double)filter->given / (BASEBAND_RATE * filter->step) -
                             ((double)filter->taken - 1 - (double)count / 2);
        if (past_middle >= 1 || given == 2) {
            return given;
        }
        const float *taps = filter->taps[past_middle > 0 ? (size_t)(past_middle * TAP_PHASES) : 0];
        out[given++] = complex_of(weighted_sum(filter->real + at + 1, taps, count),
                                  weighted_sum(filter->imaginary + at + 1, taps, count));
    }
}
