#include "output/writer.h"

#include "core/message.h"

#include <strings.h>

extern const struct output_format xml_output, json_output, csv_output, pcap_output, pcapng_output,
    html_output;

static const struct output_format *const formats[] = {&text_output, &xml_output,  &json_output,
                                                      &csv_output,  &pcap_output, &pcapng_output,
                                                      &html_output};

const struct output_format *output_format_named(const char *name)
{
    char buffer[256];
    struct text names = TEXT_ON(buffer);
    for (size_t i = 0; i < COUNT(formats); i++) {
        if (strcmp(formats[i]->name, name) == 0) {
            return formats[i];
        }
        text_item(&names, 0, ", ", formats[i]->name);
    }
    message("there is no output format '%s'; choose from %s", name, names.data);
    return NULL;
}

const struct output_format *output_format_of_file(const char *path)
{
    const char *dot = strrchr(path, '.');
    char buffer[256];
    struct text extensions = TEXT_ON(buffer);
    for (size_t i = 0; i < COUNT(formats); i++) {
        for (const char *const *known = formats[i]->extensions; *known != NULL; known++) {
            if (dot != NULL && strcasecmp(dot, *known) == 0) {
                return formats[i];
            }
            text_item(&extensions, 0, ", ", *known);
        }
    }
    message("cannot tell the format of '%s'; end its name with one of %s", path, extensions.data);
    return NULL;
}

bool writer_open(struct writer *writer, const struct output_format *format, const char *path,
                 bool replace, struct view view)
{
    *writer = (struct writer){format, sink_open(path, replace, format->trailer), view, NULL};
    if (writer->sink == NULL) {
        return false;
    }
    if (format->begin != NULL && !format->begin(writer)) {
        sink_close(writer->sink);
        return false;
    }
    sink_end_record(writer->sink);
    sink_flush(writer->sink);
    return true;
}

void writer_write(struct writer *writer, const struct record *record)
{
    if (writer->sink->state == SINK_OPEN && writer->format->write != NULL) {
        writer->format->write(writer, record);
        sink_end_record(writer->sink);
    }
}

bool writer_close(struct writer *writer)
{
    if (writer->format->end != NULL) {
        writer->format->end(writer);
    }
    return sink_close(writer->sink);
}
