/*
 * The binary export of Saleae Logic 2: one little-endian file for each channel.
 *
 *     <SALEAE> version(4) type(4), and then
 *     digital, version 0:  level(4) begin(8) end(8) count(8) times(8 each)
 *     digital, version 1:  parts(8), and for each: level(4) rate(8) begin(8) end(8) count(8) times
 *     analog, version 0:   begin(8) rate(8) divisor(8) count(8) volts(4 each)
 */
#include "capture/waveforms/formats.h"
#include "capture/waveforms/recording.h"
#include "core/cursor.h"
#include "core/message.h"
#include "platform/file.h"

#include <math.h>
#include <stdio.h>

enum { DIGITAL, ANALOG };

struct export
{
    struct input *input;
    char name[LINE_NAME_SIZE];
    bool is_cut;
    struct recording *recording;
};

static bool recognises(const struct input *input)
{
    return input->end >= 8 && memcmp(input->buffer, "<SALEAE>", 8) == 0;
}

static uint64_t read_number(struct export *export, size_t width)
{
    uint8_t bytes[8];
    struct cursor in = cursor_on(bytes, input_take(export->input, bytes, width));
    uint64_t number = cursor_little(&in, width);
    export->is_cut = export->is_cut || in.failed;
    return number;
}

static double read_double(struct export *export)
{
    uint64_t bits = read_number(export, 8);
    double number;
    memcpy(&number, &bits, sizeof number);
    export->is_cut = export->is_cut || !(fabs(number) < 1e12);
    return export->is_cut ? 0 : number;
}

static void read_digital(struct export *export, bool has_parts)
{
    int channel = -1;
    double time = -INFINITY;
    for (uint64_t parts = has_parts ? read_number(export, 8) : 1; parts > 0 && !export->is_cut;
         parts--) {
        bool level = read_number(export, 4) != 0;
        double rate = has_parts ? read_double(export) : 0;
        time = fmax(time, read_double(export));
        double end = read_double(export);
        if (export->recording == NULL) {
            export->recording = recording_open(export->input, time);
            channel =
                recording_add_channel(export->recording, export->name,
                                      (struct channel_kind){.step = rate >= 1 ? 1 / rate : 0});
        }
        recording_set_level(export->recording, channel, time, level);
        for (uint64_t count = read_number(export, 8); count > 0 && !export->is_cut; count--) {
            double next = read_double(export);
            export->is_cut = export->is_cut || next < time;
            if (!export->is_cut) {
                level = !level;
                recording_set_level(export->recording, channel, time = next, level);
            }
        }
        if (!recording_advance(export->recording, time = export->is_cut ? time : fmax(time, end))) {
            return;
        }
    }
}

static void read_analog(struct export *export)
{
    double start = read_double(export);
    double rate = (double)read_number(export, 8);
    double step = fmax((double)read_number(export, 8), 1) / fmax(rate, 1);
    uint64_t count = read_number(export, 8);
    export->is_cut = export->is_cut || step < MIN_STEP || step > 1;
    if (export->is_cut) {
        return;
    }
    export->recording = recording_open(export->input, start);
    int channel = recording_add_channel(export->recording, export->name,
                                        (struct channel_kind){true, true, step});
    for (uint64_t done = 0; done < count && !export->is_cut;) {
        float samples[SAMPLE_BLOCK];
        size_t wanted = count - done < SAMPLE_BLOCK ? (size_t)(count - done) : SAMPLE_BLOCK;
        size_t got = input_take(export->input, samples, wanted * sizeof *samples) / sizeof *samples;
        export->is_cut = got < wanted;
        done += got;
        recording_add_samples(export->recording, channel, samples, got);
        if (!recording_advance(export->recording, start + (double)done * step)) {
            return;
        }
    }
}

static bool read_file(struct input *input)
{
    struct export export = {.input = input};
    const char *name = path_name(input->name);
    snprintf(export.name, sizeof export.name, "%.*s", (int)strcspn(name, "."), name);
    read_number(&export, 8);
    uint64_t version = read_number(&export, 4);
    uint64_t type = read_number(&export, 4);
    if (type == DIGITAL && version <= 1) {
        read_digital(&export, version == 1);
    } else if (type == ANALOG && version == 0) {
        read_analog(&export);
    } else {
        return fail("%s is a Saleae export of an unknown version; export it as CSV", input->name);
    }
    return (export.recording == NULL || recording_close(export.recording)) &&
           (!export.is_cut || fail_damaged(input, "its times or samples end early"));
}

const struct waveform_format saleae_binary_format = {"saleae-binary", recognises, read_file};
