#include "core/measurement.h"

void measurement_join(struct measurement *total, size_t total_length,
                      const struct measurement *next, size_t next_length, float pause)
{
    float share = (float)next_length / (float)(total_length + next_length);
    if (total->baud_doubt == 0 || next->settings.baud != total->settings.baud) {
        bool takes_next = total->baud_doubt == 0 || next_length > total_length;
        total->settings = takes_next ? next->settings : total->settings;
        total->baud_error = takes_next ? next->baud_error : total->baud_error;
        total->baud_doubt = takes_next ? next->baud_doubt : total->baud_doubt;
    } else if (next->baud_doubt > 0) {
        float both = hypotf(total->baud_doubt, next->baud_doubt);
        float weight = total->baud_doubt / both;
        total->baud_error += weight * weight * (next->baud_error - total->baud_error);
        total->baud_doubt = weight * next->baud_doubt;
    }
    total->amplitude += share * (next->amplitude - total->amplitude);
    total->has_mixed_levels = total->has_mixed_levels || next->has_mixed_levels;
    total->jitter = fmaxf(total->jitter, next->jitter);
    total->longest_pause = fmaxf(pause, fmaxf(total->longest_pause, next->longest_pause));
    total->duration += pause + next->duration;
}

void text_level(struct text *text, const struct measurement *measurement, double level)
{
    if (!measurement->is_in_volts) {
        text_format(text, "%.3g %% of full scale", 100 * level);
    } else if (fabs(level) < 0.9995) {
        text_format(text, "%.0f mV", 1000 * level);
    } else {
        text_format(text, "%.2f V", level);
    }
}

void text_measurement(struct text *text, const struct measurement *measurement)
{
    if (measurement->modulation == MODULATION_MANCHESTER) {
        text_format(text, "%d bit/s", measurement->settings.baud);
    } else {
        text_line_settings(text, &measurement->settings);
    }
    if (has_baud_error(measurement)) {
        text_format(text, ", %+.1f %%", round(1000.0 * measurement->baud_error) / 10 + 0.0);
    }
    if (measurement->amplitude > 0) {
        text_add(text, ", ");
        text_level(text, measurement, measurement->amplitude);
        text_add(text, " peak to peak");
    }
    if (measurement->modulation == MODULATION_MANCHESTER) {
        text_format(text, ", jitter up to %.1f us", 1e6 * measurement->jitter);
    }
}
