#include "capture/waveforms/remarks.h"

#include "core/message.h"

enum { ENOUGH_SAMPLES_A_BIT = 4 };

void remark_on_signal(const char *file, const struct channel *channel, const struct burst *burst)
{
    const struct measurement *measurement = &burst->measurement;
    char buffer[160];
    struct text signal = TEXT_ON(buffer);
    if (channel->modulation == MODULATION_MANCHESTER) {
        text_add(&signal, "Manchester code at 31250 bit/s, as on H1 and PROFIBUS PA");
    } else if (channel->modulation == MODULATION_FSK) {
        text_add(&signal, "Bell 202 tones at ");
        text_line_settings(&signal, &measurement->settings);
    } else {
        text_line_settings(&signal, &channel->uart.settings);
        text_add(&signal, channel->uart.format.is_inverted ? ", idle low" : ", idle high");
        double baud = 1 / channel->uart.format.bit_time;
        if (fabs(baud / channel->uart.settings.baud - 1) > 0.02) {
            text_format(&signal, ", but sent at %.0f baud", baud);
        }
        if (channel->analog != NULL) {
            text_format(&signal, ", threshold %.3g %s", channel->analog->slicer.threshold,
                        channel->kind.is_in_volts ? "V" : "of full scale");
        }
    }
    message("%s: channel %s carries %s", file, channel->name, buffer);
    double samples =
        channel->kind.step > 0 ? 1 / (channel->kind.step * measurement->settings.baud) : 0;
    if (channel->modulation == MODULATION_UART && samples > 0 && samples < ENOUGH_SAMPLES_A_BIT) {
        message("%s: channel %s has only %.1f samples a bit, so errors may be the recording's; "
                "record with %d or more",
                file, channel->name, samples, 2 * ENOUGH_SAMPLES_A_BIT);
    }
    if (channel->modulation == MODULATION_UART && channel->uart.edges_given_up > 0) {
        message("%s: the first %llu edges of channel %s fit no settings, and are left out", file,
                (unsigned long long)channel->uart.edges_given_up, channel->name);
    }
}

void text_left_out_channel(struct text *list, const struct channel *channel, bool is_clocked)
{
    if (channel->uart.edges_given_up > 0) {
        text_item(list, 0, ", ", channel->name);
        text_add(list, channel->uart.clock_period > 0 ? " (a clock)"
                       : is_clocked                   ? " (data that follows a clock)"
                                                      : " (no characters; perhaps an enable line)");
    }
}

void remark_on_short_pulses(const char *file, const struct channel *channel)
{
    const struct uart *uart = &channel->uart;
    if (channel->kind.step > 0 && uart->edges_given_up >= 16 && uart->clock_period == 0 &&
        uart->shortest_pulse < (ENOUGH_SAMPLES_A_BIT - 1.5) * channel->kind.step) {
        message("%s: channel %s has pulses of only one or two samples; if those are bits, there "
                "are too few "
                "samples a bit, and it must be recorded faster",
                file, channel->name);
    }
}
