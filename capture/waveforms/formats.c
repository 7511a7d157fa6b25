#include "capture/waveforms/formats.h"

#include "core/message.h"
#include "platform/stop.h"

#include <stdlib.h>

static const struct waveform_format *const formats[] = {
    &sigrok_session_format, &vcd_format, &saleae_binary_format, &sound_format, &table_format};

const struct waveform_format *waveform_format_of(const char *name, const struct input *input)
{
    for (size_t i = 0; i < COUNT(formats); i++) {
        if (name != NULL ? strcmp(formats[i]->name, name) == 0 : formats[i]->recognises(input)) {
            return formats[i];
        }
    }
    return NULL;
}

void text_waveform_formats(struct text *list)
{
    for (size_t i = 0; i < COUNT(formats); i++) {
        text_item(list, 0, ", ", formats[i]->name);
    }
}

double read_frequency(const char *text)
{
    char *unit;
    double number = strtod(text, &unit);
    unit += strspn(unit, " ");
    return number * (*unit == 'k' ? 1e3 : *unit == 'M' ? 1e6 : *unit == 'G' ? 1e9 : 1);
}

bool fail_damaged(const struct input *input, const char *why)
{
    return stop_requested() ||
           fail("%s is cut short or damaged (%s); what came before was read", input->name, why);
}
