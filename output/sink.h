/*
 * Buffered output to a file or to standard output, in whole records. After every flush a file is
 * complete, closing text included, and a full disk leaves it so with all the records that fit.
 */
#ifndef OUTPUT_SINK_H
#define OUTPUT_SINK_H

#include "core/text.h"

#include <string.h>
#include <sys/types.h>

enum { SINK_CAPACITY = 1 << 17, LONGEST_TRAILER = 32, MOST_BUFFERED_RECORDS = 1024 };

enum sink_state {
    SINK_OPEN,
    SINK_READER_GONE, /* a closed pipe: no fault, as with `| head` */
    SINK_FAILED,      /* already reported */
};

struct sink {
    const char *name;
    int descriptor;
    bool own_file; /* a regular file that we made, and may rewrite the end of */
    enum sink_state state;
    const char *trailer;

    off_t written; /* not counting the trailer */
    off_t whole;   /* the end of the last whole record on disk */
    size_t length;
    size_t record_count;
    size_t record_ends[MOST_BUFFERED_RECORDS];
    char buffer[SINK_CAPACITY + LONGEST_TRAILER];
};

/* A NULL path is standard output. Gives NULL after a message. */
struct sink *sink_open(const char *path, bool replace, const char *trailer);

/* False if anything could not be written. */
bool sink_close(struct sink *sink);

void sink_write_large(struct sink *sink, const char *bytes, size_t length);

static inline void sink_write(struct sink *sink, const void *bytes, size_t length)
{
    if (length > SINK_CAPACITY - sink->length) {
        sink_write_large(sink, bytes, length);
        return;
    }
    char *end = sink->buffer + sink->length;
    sink->length += length;
    copy_short(end, bytes, length);
}

static inline void sink_add(struct sink *sink, const char *string)
{
    sink_write(sink, string, strlen(string));
}

static inline void sink_char(struct sink *sink, char character)
{
    sink_write(sink, &character, 1);
}

void sink_flush(struct sink *sink);

/* For writing up to so many bytes in place. sink_commit() takes the end of what was written. */
static inline char *sink_reserve(struct sink *sink, size_t length)
{
    if (length > SINK_CAPACITY - sink->length) {
        sink_flush(sink);
    }
    return sink->buffer + sink->length;
}

static inline void sink_commit(struct sink *sink, const char *end)
{
    sink->length = (size_t)(end - sink->buffer);
}

/* The same for a text. Nothing else may be written before sink_keep(). */
static inline struct text sink_text(struct sink *sink, size_t capacity)
{
    return text_on(sink_reserve(sink, capacity), capacity);
}

static inline void sink_keep(struct sink *sink, const struct text *text)
{
    sink->length += text->length;
}

/* For texts of up to 2 KiB. */
void sink_format(struct sink *sink, const char *format, ...) PRINTF_LIKE(2, 3);

/* What has been added so far may stand as the end of the file. */
void sink_end_record(struct sink *sink);

#endif
