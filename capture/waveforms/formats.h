/* The file formats of logic analysers, oscilloscopes and sound cards. */
#ifndef CAPTURE_WAVEFORMS_FORMATS_H
#define CAPTURE_WAVEFORMS_FORMATS_H

#include "capture/input.h"

struct waveform_format {
    const char *name;
    bool (*recognises)(const struct input *input); /* by its head */
    bool (*read)(struct input *input);             /* false after a message */
};

extern const struct waveform_format sigrok_session_format, vcd_format, saleae_binary_format,
    sound_format, table_format;

/* With a NULL name, the one that recognises the input, which may then not be NULL. */
const struct waveform_format *waveform_format_of(const char *name, const struct input *input);

void text_waveform_formats(struct text *list);

/* Such as "4 MHz". Gives 0 if it is none. */
double read_frequency(const char *text);

/* Says that the file ends early, and gives false. */
bool fail_damaged(const struct input *input, const char *why);

#endif
