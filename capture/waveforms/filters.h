/* The filters before the receivers of an analog channel. */
#ifndef CAPTURE_WAVEFORMS_FILTERS_H
#define CAPTURE_WAVEFORMS_FILTERS_H

#include <complex.h>
#include <stddef.h>
#include <stdint.h>

/* CMPLXF(), which not every C library has. */
static inline float complex complex_of(float real, float imaginary)
{
    return (union {
               float parts[2];
               float complex whole;
           }){{real, imaginary}}
        .whole;
}

/* Takes the mean of each `factor` samples. */
struct decimator {
    uint64_t factor, count;
    double sum;
};

/* The factor that leaves at least `least_rate` samples a second. */
struct decimator decimator_for(double step, double least_rate);

/* Gives how many it has written, which is `count` at most. */
size_t decimate(struct decimator *decimator, const float *samples, size_t count, float *out);

enum { MAX_SUPPLY_WINDOW = 2048 };

/* Takes a supply voltage and its hum away from a Manchester signal, without shifting an edge. */
struct supply_filter {
    size_t window;
    uint64_t count;
    double sum;
    float samples[MAX_SUPPLY_WINDOW];
};

void supply_filter_start(struct supply_filter *filter, double step);

/* In place. Gives how many samples come out: the last half window is held back. */
size_t remove_supply(struct supply_filter *filter, float *samples, size_t count);

enum { BASEBAND_RATE = 9600, MAX_TAPS = 80, TAP_PHASES = 32 };

/*
 * Moves the band of Bell 202 from 1700 Hz to 0, and takes away what is outside it. Mains hum can
 * be a hundred times as strong as the signal.
 */
struct band_filter {
    double step;
    struct {
        double gain, feedback[2], state[2];
    } high_pass[2];
    double first; /* the first sample, which is taken for the loop's direct voltage */
    double complex carrier, turn;
    size_t tap_count;
    float taps[TAP_PHASES][MAX_TAPS];
    float real[2 * MAX_TAPS], imaginary[2 * MAX_TAPS];
    uint64_t taken, given;
};

/* The rate must be from 6 to 26 kHz. */
void band_filter_start(struct band_filter *filter, double step);

/* Gives how many samples at BASEBAND_RATE it has written: two at most. */
size_t band_filter_take(struct band_filter *filter, float sample, float complex out[2]);

#endif
