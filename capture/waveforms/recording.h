/* Takes levels and samples from the reader of a file, and delivers the bytes of all its channels.
 */
#ifndef CAPTURE_WAVEFORMS_RECORDING_H
#define CAPTURE_WAVEFORMS_RECORDING_H

#include "capture/input.h"
#include "capture/waveforms/channel.h"

enum { MAX_CHANNELS = 64, MAX_ANALOG_CHANNELS = 8 };

/* A reader hands over at most so many samples of one channel before it turns to the next. */
enum { SAMPLE_BLOCK = 4096 };

#define MIN_STEP 1e-12
#define MAX_RECORDING_TIME 4e9

struct recording;

/* `start` is the time that the file gives for its beginning. */
struct recording *recording_open(struct input *input, double start);

/* The channel's number, or -1 if it is not wanted or there is no room. Both functions below take
 * -1. */
int recording_add_channel(struct recording *recording, const char *name, struct channel_kind kind);

/* The first level of a channel is no edge. The times must not fall. */
void recording_set_level(struct recording *recording, int number, double time, bool level);
void recording_add_samples(struct recording *recording, int number, float *samples, size_t count);

/* All channels have been given up to this time. False once no more is wanted. */
bool recording_advance(struct recording *recording, double time);

/* False, after a message, if --channel names none of the file's. */
bool recording_close(struct recording *recording);

#endif
