/*
 * sigrok's .sr: a ZIP archive. `metadata` is INI text. Logic samples are in logic-1, or in
 * logic-1-1, logic-1-2 and so on; those of analog channel N are floats in analog-1-N-1 and so on.
 */
#include "capture/waveforms/formats.h"
#include "capture/waveforms/recording.h"
#include "capture/waveforms/zip_file.h"
#include "core/message.h"
#include "platform/stop.h"

#include <stdio.h>
#include <stdlib.h>

enum { MAX_METADATA_LENGTH = 16384, MAX_UNIT_SIZE = 8, LOGIC_BLOCK = 32768 };

struct stream {
    struct zip_reader *reader;
    char name[48];
    unsigned part;
    bool has_ended, is_damaged;
    int channel; /* if it is analog */
};

struct session {
    struct recording *recording;
    double rate;
    size_t unit_size;
    int probes[8 * MAX_UNIT_SIZE];
    uint64_t mask, last; /* of the probes that are wanted */
    size_t stream_count;
    struct stream streams[1 + MAX_ANALOG_CHANNELS]; /* the first is the logic one */
    uint8_t logic[(LOGIC_BLOCK + 1) * MAX_UNIT_SIZE];
    char metadata[MAX_METADATA_LENGTH + 1];
};

static bool recognises(const struct input *input)
{
    const char *name = (const char *)input->buffer + 30;
    return input->end >= 40 && memcmp(input->buffer, "PK\3\4", 4) == 0 &&
           (strncmp(name, "version", 7) == 0 || strncmp(name, "metadata", 8) == 0 ||
            strncmp(name, "logic-1", 7) == 0 || strncmp(name, "analog-1", 8) == 0);
}

/* Gives NULL if the key is absent, and otherwise the value, which ends at its row's end. */
static const char *value_of(const char *metadata, const char *key)
{
    for (const char *row = metadata; row != NULL; row = strchr(row, '\n')) {
        row += strspn(row, "\n\t ");
        const char *rest = starts_with(row, key) ? row + strlen(key) : "";
        rest += strspn(rest, " ");
        if (*rest == '=') {
            return rest + 1 + strspn(rest + 1, " ");
        }
    }
    return NULL;
}

static int add_channel(struct session *session, const char *kind, unsigned number, bool is_analog)
{
    char key[24];
    char name[LINE_NAME_SIZE];
    snprintf(key, sizeof key, "%s%u", kind, number);
    const char *value = value_of(session->metadata, key);
    if (value == NULL) {
        return -1;
    }
    snprintf(name, sizeof name, "%.*s", (int)strcspn(value, "\r\n"), value);
    return recording_add_channel(session->recording, name,
                                 (struct channel_kind){is_analog, is_analog, 1 / session->rate});
}

static bool go_to_next_part(struct stream *stream)
{
    char name[sizeof stream->name + 12];
    snprintf(name, sizeof name, "%s-%u", stream->name, ++stream->part);
    return zip_reader_go_to(stream->reader, name);
}

static void open_stream(struct session *session, struct zip_archive *archive, const char *name,
                        int channel)
{
    struct stream *stream = &session->streams[session->stream_count++];
    TEXT_COPY(stream->name, name);
    stream->channel = channel;
    stream->reader = zip_reader_open(archive);
    stream->has_ended = stream->reader == NULL ||
                        !(go_to_next_part(stream) || zip_reader_go_to(stream->reader, name));
}

static void open_streams(struct session *session, struct zip_archive *archive)
{
    enum { MAX_ANALOG_NUMBER = 128 };
    for (unsigned probe = 0; probe < 8 * session->unit_size; probe++) {
        session->probes[probe] = add_channel(session, "probe", probe + 1, false);
        session->mask |= (uint64_t)(session->probes[probe] >= 0) << probe;
    }
    open_stream(session, archive, "logic-1", -1);
    session->streams[0].has_ended |= session->mask == 0;
    for (unsigned number = 1; number <= MAX_ANALOG_NUMBER; number++) {
        int channel = add_channel(session, "analog", number, true);
        char name[24];
        snprintf(name, sizeof name, "analog-1-%u", number);
        if (channel >= 0) {
            open_stream(session, archive, name, channel);
        }
    }
}

static size_t read_stream(struct stream *stream, void *bytes, size_t length)
{
    size_t done = 0;
    while (done < length && !stream->has_ended) {
        int got = zip_reader_read(stream->reader, (uint8_t *)bytes + done, length - done);
        done += got > 0 ? (size_t)got : 0;
        stream->is_damaged = got < 0;
        stream->has_ended = got < 0 || (got == 0 && !go_to_next_part(stream));
    }
    return done;
}

/* The index of the next sample that differs from this one, or `count`. Most samples do not. */
static size_t next_change(const uint8_t *samples, size_t size, size_t index, size_t count)
{
    enum { WORD = 8 };
    size_t at = (index + 1) * size;
    size_t end = count * size;
    while (at + WORD <= end && memcmp(samples + at - size, samples + at, WORD) == 0) {
        at += WORD;
    }
    while (at < end && samples[at - size] == samples[at]) {
        at++;
    }
    return at / size;
}

static void take_logic(struct session *session, uint64_t first, size_t count)
{
    size_t size = session->unit_size;
    for (size_t i = 0; i < count; i = next_change(session->logic, size, i, count)) {
        const uint8_t *at = session->logic + i * size;
        uint64_t sample = 0;
        for (size_t byte = 0; byte < size; byte++) {
            sample |= (uint64_t)at[byte] << 8 * byte;
        }
        uint64_t changed = (first + i == 0 ? UINT64_MAX : sample ^ session->last) & session->mask;
        for (; changed != 0; changed &= changed - 1) {
            int probe = __builtin_ctzll(changed);
            recording_set_level(session->recording, session->probes[probe],
                                (double)(first + i) / session->rate, (sample >> probe & 1) != 0);
        }
        session->last = sample;
    }
}

static void read_samples(struct session *session)
{
    size_t block = session->stream_count > 1 ? SAMPLE_BLOCK : LOGIC_BLOCK;
    uint64_t done = 0;
    for (size_t most = 1; most > 0 && !stop_requested();) {
        most = 0;
        for (struct stream *stream = session->streams + 1;
             stream < session->streams + session->stream_count; stream++) {
            float samples[SAMPLE_BLOCK];
            size_t count = read_stream(stream, samples, sizeof samples) / sizeof *samples;
            recording_add_samples(session->recording, stream->channel, samples, count);
            most = count > most ? count : most;
        }
        if (!session->streams->has_ended) {
            size_t count =
                read_stream(session->streams, session->logic, block * session->unit_size) /
                session->unit_size;
            take_logic(session, done, count);
            most = count > most ? count : most;
        }
        done += most;
        most = recording_advance(session->recording, (double)done / session->rate) ? most : 0;
    }
}

static bool read_metadata(struct session *session, struct zip_archive *archive)
{
    struct zip_reader *reader = zip_reader_open(archive);
    bool has_metadata = reader != NULL && zip_reader_go_to(reader, "metadata") &&
                        zip_reader_read(reader, session->metadata, MAX_METADATA_LENGTH) > 0;
    zip_reader_close(reader);
    const char *rate = value_of(session->metadata, "samplerate");
    const char *unit_size = value_of(session->metadata, "unitsize");
    session->rate = rate != NULL ? read_frequency(rate) : 0;
    session->unit_size = unit_size != NULL ? (size_t)strtoul(unit_size, NULL, 10) : 0;
    return has_metadata && session->unit_size <= MAX_UNIT_SIZE;
}

static bool read_session(struct session *session, struct input *input, struct zip_archive *archive)
{
    if (!read_metadata(session, archive)) {
        return fail("%s is cut short or damaged, and its metadata cannot be read", input->name);
    }
    session->rate = input->options->sample_rate > 0 ? input->options->sample_rate : session->rate;
    if (!(session->rate >= 1 && session->rate <= 1 / MIN_STEP)) {
        return fail("%s does not give its sample rate; say --sample-rate", input->name);
    }
    session->recording = recording_open(input, 0);
    open_streams(session, archive);
    read_samples(session);
    bool is_damaged = zip_archive_is_cut(archive);
    for (size_t i = 0; i < session->stream_count; i++) {
        is_damaged = is_damaged || session->streams[i].is_damaged;
        zip_reader_close(session->streams[i].reader);
    }
    return recording_close(session->recording) &&
           (!is_damaged || fail_damaged(input, "its ZIP archive"));
}

static bool read_file(struct input *input)
{
    if (!input_is_seekable(input)) {
        return fail("%s is a sigrok session, which can only be read as a file; on a pipe, have "
                    "sigrok-cli write -O vcd",
                    input->name);
    }
    struct session *session = allocate(1, sizeof *session);
    struct zip_archive *archive = zip_archive_open(input);
    bool read = read_session(session, input, archive);
    zip_archive_close(archive);
    free(session);
    return read;
}

const struct waveform_format sigrok_session_format = {"sr", recognises, read_file};
