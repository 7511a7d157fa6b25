#include "cli/pipeline.h"

#include "core/message.h"

#include <inttypes.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* When the reader of standard output goes away, the files go on. */
static void check_writers(struct pipeline *pipeline)
{
    bool any_open = pipeline->writer_count == 0;
    for (size_t i = 0; i < pipeline->writer_count; i++) {
        any_open = any_open || pipeline->writers[i].sink->state == SINK_OPEN;
        pipeline->done = pipeline->done || pipeline->writers[i].sink->state == SINK_FAILED;
    }
    pipeline->done = pipeline->done || !any_open;
}

static bool is_past_duration(struct pipeline *pipeline, int64_t time)
{
    if (pipeline->first_time == NO_TIME) {
        pipeline->first_time = time;
    }
    return pipeline->options->duration > 0 && time != NO_TIME &&
           time - pipeline->first_time > pipeline->options->duration;
}

static void take_record(void *context, const struct record *record)
{
    struct pipeline *pipeline = context;
    pipeline->done = pipeline->done || is_past_duration(pipeline, record->source.time);
    if (pipeline->done) {
        return;
    }
    pipeline->frames += record->kind != KIND_NOISE && record->kind != KIND_EVENT;
    pipeline->noise_bytes += record->kind == KIND_NOISE ? record->source.length : 0;
    if (record_severity(record) > pipeline->worst) {
        pipeline->worst = record_severity(record);
    }
    bool is_shown = pipeline->changes == NULL || changes_is_news(pipeline->changes, record);
    for (size_t i = 0; i < (is_shown ? pipeline->writer_count : pipeline->options->file_count);
         i++) {
        writer_write(&pipeline->writers[i], record);
    }
    pipeline->done = ++pipeline->records == pipeline->options->count;
    check_writers(pipeline);
}

static bool take_chunk(void *context, const struct chunk *chunk)
{
    struct pipeline *pipeline = context;
    decoder_take(pipeline->decoder, chunk);
    return !pipeline->done;
}

void pipeline_flush(struct pipeline *pipeline)
{
    for (size_t i = 0; i < pipeline->writer_count; i++) {
        sink_flush(pipeline->writers[i].sink);
    }
    check_writers(pipeline);
}

static void flush_before_waiting(void *pipeline)
{
    pipeline_flush(pipeline);
}

static bool wants_colour(void)
{
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return isatty(STDOUT_FILENO) && (refusal == NULL || refusal[0] == '\0') &&
           (terminal == NULL || strcmp(terminal, "dumb") != 0);
}

static bool add_writer(struct pipeline *pipeline, const struct output_format *format,
                       const char *path, bool replace)
{
    struct stat status;
    struct view view = pipeline->options->view;
    view.colour = path == NULL && wants_colour();
    bool holds_nothing = path != NULL && stat(path, &status) == 0 && !S_ISREG(status.st_mode);
    bool opened = writer_open(&pipeline->writers[pipeline->writer_count], format, path,
                              replace || holds_nothing, view);
    pipeline->writer_count += opened;
    return opened;
}

struct pipeline *pipeline_open(const struct options *options, bool live)
{
    struct pipeline *pipeline = allocate(1, sizeof *pipeline);
    pipeline->options = options;
    pipeline->first_time = NO_TIME;
    pipeline->changes = options->changes ? changes_new() : NULL;
    pipeline->sink = (struct chunk_sink){pipeline, take_chunk, flush_before_waiting};
    pipeline->decoder =
        decoder_new(&(struct decoder_setup){.protocol = options->protocol,
                                            .dissectors = &options->setup,
                                            .ports = live ? options->argument_count : 0,
                                            .context = pipeline,
                                            .deliver = take_record});

    /* Files come first, so that a stalled screen never holds back a record that it has shown. */
    bool opened = true;
    for (size_t i = 0; i < options->file_count && opened; i++) {
        opened = add_writer(pipeline, options->files[i].format, options->files[i].path,
                            !live || options->force);
    }
    if (!opened || (!options->quiet && !add_writer(pipeline, options->format, NULL, false))) {
        pipeline_close(pipeline, false);
        return NULL;
    }
    check_writers(pipeline);
    return pipeline;
}

static void explain_lack_of_frames(const struct pipeline *pipeline)
{
    const struct protocol *protocol = pipeline->options->protocol;
    if (pipeline->frames > 0 || pipeline->noise_bytes == 0) {
        return;
    }
    if (protocol != NULL) {
        message("no %s frame in %" PRIu64 " bytes; check -p, and the baud rate and format",
                protocol->name, pipeline->noise_bytes);
    } else {
        message("no protocol recognised in %" PRIu64 " bytes; name one with -p, and check the baud "
                "rate and format",
                pipeline->noise_bytes);
    }
}

enum exit_status pipeline_close(struct pipeline *pipeline, bool read)
{
    decoder_finish(pipeline->decoder);
    uint64_t unrelated = decoder_unrelated(pipeline->decoder);
    decoder_free(pipeline->decoder);
    changes_free(pipeline->changes);
    bool written = true;
    for (size_t i = 0; i < pipeline->writer_count; i++) {
        written = writer_close(&pipeline->writers[i]) && written;
    }
    explain_lack_of_frames(pipeline);
    if (unrelated > 0) {
        message("%" PRIu64 " packet%s of other traffic left out", unrelated,
                unrelated == 1 ? "" : "s");
    }
    enum severity limit = pipeline->options->fail_on;
    bool found = limit != SEVERITY_NONE && pipeline->worst >= limit;
    free(pipeline);
    return !read || !written ? EXIT_IO : found ? EXIT_FINDING : EXIT_READ;
}
