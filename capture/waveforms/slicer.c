#include "capture/waveforms/slicer.h"

#include <math.h>
#include <stdlib.h>

enum { BINS = 256, NOISE_SAMPLES = 255 };

static int compare_floats(const void *first, const void *second)
{
    float a = *(const float *)first;
    float b = *(const float *)second;
    return (a > b) - (a < b);
}

/* The standard deviation, from the steps between neighbours, most of which lie at no edge. */
static float noise_of(const float *samples, size_t count)
{
    float steps[NOISE_SAMPLES];
    for (size_t i = 0; i < NOISE_SAMPLES; i++) {
        size_t at = i * (count - 1) / NOISE_SAMPLES;
        steps[i] = fabsf(samples[at + 1] - samples[at]);
    }
    qsort(steps, NOISE_SAMPLES, sizeof *steps, compare_floats);
    return steps[NOISE_SAMPLES / 2] / 0.954F;
}

/* The bin at which so many samples have been passed, going from `from` in this direction. */
static int bin_after(const size_t *bins, int from, int direction, size_t count)
{
    for (size_t passed = bins[from]; passed <= count && (unsigned)(from + direction) < BINS;
         passed += bins[from]) {
        from += direction;
    }
    return from;
}

/* The median of the outer quarter of the range, which leaves out overshoot and an idle line. */
static int plateau_bin(const size_t *bins, int end, int other_end)
{
    int direction = other_end > end ? 1 : -1;
    size_t count = 0;
    for (int i = 0; i <= abs(other_end - end) / 4; i++) {
        count += bins[end + i * direction];
    }
    return bin_after(bins, end, direction, count / 2);
}

static void find_levels(struct slicer *slicer)
{
    float least = INFINITY;
    float most = -INFINITY;
    for (size_t i = 0; i < slicer->count; i++) {
        least = slicer->samples[i] < least ? slicer->samples[i] : least;
        most = slicer->samples[i] > most ? slicer->samples[i] : most;
    }
    float width = (most - least) / (BINS - 1);
    if (!(width > 1e-30F) || most - least < 2 * slicer->swing) {
        return;
    }
    size_t bins[BINS] = {0};
    for (size_t i = 0; i < slicer->count; i++) {
        bins[min_size((size_t)((slicer->samples[i] - least) / width + 0.5F), BINS - 1)]++;
    }
    size_t spikes = slicer->count / 16384 + (slicer->count > 256);
    int bottom = bin_after(bins, 0, 1, spikes);
    int top = bin_after(bins, BINS - 1, -1, spikes);
    float low = least + width * (float)plateau_bin(bins, bottom, top);
    float high = least + width * (float)plateau_bin(bins, top, bottom);
    float noise = noise_of(slicer->samples, slicer->count);
    if (high - low <= 2 * slicer->swing || high - low < 5.5F * noise) {
        return;
    }
    if (slicer->swing > 0 && slicer->restart != NULL) {
        slicer->restart(slicer->sink.context);
    }
    slicer->swing = high - low;
    slicer->is_differential = fabsf(high + low) < 0.3F * slicer->swing;
    slicer->threshold = slicer->is_differential ? 0 : (low + high) / 2;
    slicer->hysteresis = fminf(fmaxf(4.5F * noise, 0.03F * slicer->swing), 0.25F * slicer->swing);
    float first = slicer->previous = slicer->samples[0] - slicer->threshold;
    slicer->level = first > slicer->hysteresis ? 1 : first < -slicer->hysteresis ? -1 : 0;
    slicer->run_start = slicer->done;
    slicer->run_sum = 0;
}

/* The middle of a run has settled. Of a run that is no longer held, the mean must do. */
static float plateau_before(const struct slicer *slicer, size_t at)
{
    uint64_t length = slicer->done + at - slicer->run_start;
    if (length == 0 || length > at) {
        return length > 0 ? (float)(slicer->run_sum / (double)length) : 0;
    }
    size_t count = (size_t)length / 5 + 1;
    const float *first = slicer->samples + at - length + (length - count) / 2;
    float sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += first[i] - slicer->threshold;
    }
    return sum / (float)count;
}

static void slice(struct slicer *slicer, size_t count)
{
    for (size_t i = 0; i < count && slicer->swing > 0; i++) {
        float value = slicer->samples[i] - slicer->threshold;
        int level = value > slicer->hysteresis    ? 1
                    : value < -slicer->hysteresis ? -1
                                                  : slicer->level;
        if (level != slicer->level) {
            float overshoot =
                (value - (float)level * slicer->hysteresis) / (value - slicer->previous);
            struct edge edge = {((double)(slicer->done + i) - fminf(overshoot, 1)) * slicer->step,
                                plateau_before(slicer, i), level > 0};
            slicer->level = level;
            slicer->run_start = slicer->done + i;
            slicer->run_sum = 0;
            slicer->sink.take(slicer->sink.context, &edge);
        }
        slicer->run_sum += value;
        slicer->previous = value;
    }
    slicer->done += count;
    slicer->count -= count;
    memmove(slicer->samples, slicer->samples + count, slicer->count * sizeof(float));
}

void slicer_take(struct slicer *slicer, const float *samples, size_t count)
{
    while (count > 0) {
        size_t taken = min_size(count, SLICER_SAMPLES - slicer->count);
        memcpy(slicer->samples + slicer->count, samples, taken * sizeof(float));
        slicer->count += taken;
        samples += taken;
        count -= taken;
        if (slicer->count == SLICER_SAMPLES) {
            if (!slicer->is_fixed) {
                find_levels(slicer);
            }
            /* The first edge may lie at the end, with too little behind it to show the levels. */
            slice(slicer, slicer->is_fixed ? SLICER_SAMPLES : SLICER_SAMPLES / 4 * 3);
        }
    }
}

void slicer_flush(struct slicer *slicer)
{
    if (!slicer->is_fixed && slicer->count >= 2) {
        find_levels(slicer);
    }
    slice(slicer, slicer->count);
}
