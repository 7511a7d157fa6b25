#include "cli/outputs.h"

#include "output/summary.h"
#include "platform/console.h"

#include <stdlib.h>

bool wants_colour(void)
{
    const char *refusal = getenv("NO_COLOR");
    return console_has_colour() && (refusal == NULL || refusal[0] == '\0');
}

static bool add_writer(struct outputs *outputs, const struct output_format *format,
                       const char *path, bool may_exist)
{
    struct view view = outputs->options->view;
    view.settings =
        outputs->options->baud != 0 ? options_line_settings(outputs->options) : view.settings;
    view.colour = path == NULL && wants_colour();
    bool holds_nothing = path != NULL && path_status(path).kind > FILE_REGULAR;
    bool opened = writer_open(&outputs->writers[outputs->count], format, path,
                              may_exist || holds_nothing, view);
    outputs->count += opened;
    return opened;
}

static bool open_all(struct outputs *outputs, const struct options *options, bool live)
{
    /* Files come first, so that a stalled screen never holds back a record that it has shown. */
    for (size_t i = 0; i < options->file_count; i++) {
        const char *path = options->files[i].path;
        bool rotates = file_rotates(options, i);
        path = rotates ? rotation_start(&outputs->rotations[i], &options->rotation, path) : path;
        if (!add_writer(outputs, options->files[i].format, path,
                        !rotates && (!live || options->force))) {
            return false;
        }
    }
    return (options->quiet && !options->summary) || options->watch ||
           add_writer(outputs, options->format, NULL, false);
}

bool outputs_open(struct outputs *outputs, const struct options *options, bool live)
{
    outputs->options = options;
    bool opened = open_all(outputs, options, live);
    for (struct writer *writer = outputs->writers; writer < outputs->writers + outputs->count;
         writer++) {
        if (!opened) {
            sink_cancel(writer->sink);
            writer_close(writer);
        } else if (options->force || !writer->sink->has_old_contents) {
            sink_start(writer->sink);
        }
    }
    return opened;
}

static enum record_detail detail_for(const struct output_format *format, const struct view *view)
{
    return format->write == NULL                   ? DETAIL_READINGS
           : format == &text_output && !view->tree ? DETAIL_SUMMARY
                                                   : DETAIL_ALL;
}

enum record_detail outputs_detail(const struct options *options)
{
    enum record_detail detail =
        options->filter != NULL || options->changes || options->sheets ? DETAIL_ALL
        : options->quiet && !options->watch                            ? DETAIL_READINGS
                                            : detail_for(options->format, &options->view);
    for (size_t i = 0; i < options->file_count; i++) {
        enum record_detail for_file = detail_for(options->files[i].format, &options->view);
        detail = for_file < detail ? for_file : detail;
    }
    return detail;
}

bool outputs_write(struct outputs *outputs, const struct record *record, bool shown)
{
    size_t files = outputs->options->file_count;
    bool is_printed = shown && outputs->count > files && !outputs->options->quiet;
    for (size_t i = 0; i < files; i++) {
        if (outputs->rotations[i].pattern != NULL) {
            rotation_prepare(&outputs->rotations[i], &outputs->writers[i], record);
        }
        writer_write(&outputs->writers[i], record);
    }
    if (shown && outputs->dashboard != NULL) {
        dashboard_add(outputs->dashboard, record);
    } else if (is_printed) {
        writer_write(&outputs->writers[files], record);
    }
    return (files == 0 && !is_printed) || outputs_can_go_on(outputs);
}

int64_t outputs_flush_soon(struct outputs *outputs, int64_t now)
{
    int64_t due = NO_TIME;
    for (size_t i = 0; i < outputs->count; i++) {
        due = time_sooner(due, sink_flush_soon(outputs->writers[i].sink, now));
    }
    return due;
}

void outputs_flush(struct outputs *outputs)
{
    for (size_t i = 0; i < outputs->count; i++) {
        sink_flush(outputs->writers[i].sink);
    }
}

/* When the reader of standard output goes away, the files go on. */
bool outputs_can_go_on(const struct outputs *outputs)
{
    bool any_open = outputs->count == 0 || outputs->dashboard != NULL;
    for (size_t i = 0; i < outputs->count; i++) {
        if (outputs->writers[i].sink->state == SINK_FAILED) {
            return false;
        }
        any_open = any_open || outputs->writers[i].sink->state == SINK_OPEN;
    }
    return any_open;
}

/* For when standard output has a format with no place for it, or was the dashboard. */
static bool put_summary_apart(const struct outputs *outputs, const struct diagnosis *diagnosis)
{
    struct sink *sink = sink_open(NULL, false, NULL);
    sink->descriptor = outputs->options->watch ? STANDARD_OUTPUT : STANDARD_ERROR;
    sink_start(sink);
    summary_write(sink, diagnosis, outputs->options->watch && wants_colour());
    return sink_close(sink);
}

bool outputs_close(struct outputs *outputs, const struct diagnosis *diagnosis, bool on_screen)
{
    const struct options *options = outputs->options;
    bool written = true;
    for (size_t i = 0; i < outputs->count; i++) {
        struct writer *writer = &outputs->writers[i];
        bool is_screen = i == options->file_count;
        bool wanted = options->summary || writer->format->write == NULL || (is_screen && on_screen);
        if (diagnosis != NULL && wanted && writer->format->summarise != NULL) {
            /* A report is about all the records, also those that the filter has left out. */
            if (writer->format->write == NULL && diagnosis->records > 0 &&
                !writer->sink->is_started) {
                sink_start(writer->sink);
            }
            writer->format->summarise(writer, diagnosis);
            sink_end_record(writer->sink);
            on_screen = on_screen && !is_screen;
        }
        written = writer_close(writer) && written;
    }
    return (diagnosis == NULL || !on_screen || put_summary_apart(outputs, diagnosis)) && written;
}
