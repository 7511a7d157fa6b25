/* What the user is told about the channels of a recording. */
#ifndef CAPTURE_WAVEFORMS_REMARKS_H
#define CAPTURE_WAVEFORMS_REMARKS_H

#include "capture/waveforms/channel.h"

/* With the first burst of a channel. */
void remark_on_signal(const char *file, const struct channel *channel, const struct burst *burst);

/* Adds why a channel is left out to a list, unless nothing happened on it. */
void text_left_out_channel(struct text *list, const struct channel *channel, bool is_clocked);

/* Says so if the pulses that showed no settings were only a sample or two long. */
void remark_on_short_pulses(const char *file, const struct channel *channel);

#endif
