/* What a waveform shows of some bytes, beyond their values. */
#ifndef CORE_MEASUREMENT_H
#define CORE_MEASUREMENT_H

#include "core/line_settings.h"

#include <math.h>

/* These numbers are stored in pcap files. */
enum modulation { MODULATION_UART, MODULATION_FSK, MODULATION_MANCHESTER, MODULATIONS };

/* Times are in seconds. Levels are in volts, or else in parts of the recording's full scale. */
struct measurement {
    enum modulation modulation;
    struct line_settings settings; /* with which the bytes were read */
    bool is_in_volts, is_inverted;
    bool is_differential;         /* the two levels lie around 0 V */
    bool has_mixed_levels;        /* as two drivers give when they send at once */
    float baud_error, baud_doubt; /* parts of the baud rate; the doubt is 0 if it is not known */
    float amplitude;              /* peak to peak; 0 if it is not known */
    float idle_margin; /* of the idle line before the bytes, from the threshold to mark; or NAN */
    float jitter;      /* of the zero crossings, at most; Manchester only */
    float resolution;  /* of the recording's times; 0 if it is not known */
    float duration;
    float longest_pause; /* between two characters */
};

/* Adds the measurement of bytes that begin `pause` after the end of those of `total`. */
void measurement_join(struct measurement *total, size_t total_length,
                      const struct measurement *next, size_t next_length, float pause);

static inline int64_t microseconds(double seconds)
{
    return llrint(seconds * 1e6);
}

/* Whether the bytes had enough edges to tell it. */
static inline bool has_baud_error(const struct measurement *measurement)
{
    return measurement->baud_doubt > 0 && measurement->baud_doubt < 0.02F;
}

/* The sender's true baud rate. */
static inline double measured_baud(const struct measurement *measurement)
{
    return measurement->settings.baud * (1.0 + measurement->baud_error);
}

/* Such as "480 mV", or "35 % of full scale". */
void text_level(struct text *text, const struct measurement *measurement, double level);

/* All that is known of a sender, such as "9600 8N1, +0.4 %, 3.1 V peak to peak". */
void text_measurement(struct text *text, const struct measurement *measurement);

static inline double character_time(const struct line_settings *settings)
{
    const struct line_mode *mode = &settings->mode;
    return (1.0 + mode->data_bits + (mode->parity != 'N') + mode->stop_bits) / settings->baud;
}

#endif
