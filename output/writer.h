/* A writer puts records into one file in one format. It knows no protocol. */
#ifndef OUTPUT_WRITER_H
#define OUTPUT_WRITER_H

#include "core/diagnosis.h"
#include "core/line_settings.h"
#include "output/sink.h"

/* What a format is to show, as far as it can. */
struct view {
    bool bare;                     /* no annotations in packets */
    const char *lines[2];          /* those known beforehand, or NULL */
    struct line_settings settings; /* zeros if they are not known */
    bool tree;
    bool hex;
    bool colour;
    size_t protocol_width, address_width;
};

struct writer {
    const struct output_format *format;
    struct sink *sink;
    struct view view;
    void *state; /* the format's own */
};

struct output_format {
    const char *name;
    const char *extensions[4];
    bool binary;
    const char *trailer; /* the text that closes a file, if any */
    /* Whether a file that starts so is one that fieldtap wrote. The head ends with a NUL. */
    bool (*recognises)(const char *head, size_t length);
    bool (*begin)(struct writer *writer); /* optional */
    /* A format has one of these two, or both. */
    void (*write)(struct writer *writer, const struct record *record);
    void (*summarise)(struct writer *writer, const struct diagnosis *diagnosis);
    void (*end)(struct writer *writer); /* optional */
};

extern const struct output_format text_output, curves_output;

/* Both give NULL after a message. */
const struct output_format *output_format_named(const char *name);
const struct output_format *output_format_of_file(const char *path);

/* Such as ".pcap" or ".pcap.gz"; empty if there is none. */
const char *path_extension(const char *path);

/* Whether the file is empty, or one that fieldtap wrote in this format. */
bool is_own_output(const struct output_format *format, const char *path);

/* A NULL path is standard output. The file is untouched until sink_start(), or the first record. */
bool writer_open(struct writer *writer, const struct output_format *format, const char *path,
                 bool may_exist, struct view view);
void writer_write(struct writer *writer, const struct record *record);

/* False if anything could not be written. */
bool writer_close(struct writer *writer);

#endif
