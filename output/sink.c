#include "output/sink.h"

#include "core/message.h"
#include "core/stop.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* After a stop is requested, a blocked write is interrupted once a second. */
enum { STALLS_BEFORE_GIVING_UP = 3 };

struct sink *sink_open(const char *path, bool replace, const char *trailer)
{
    int flags = O_WRONLY | O_CREAT | O_CLOEXEC | O_NOCTTY | (replace ? O_TRUNC : O_EXCL);
    int descriptor = path != NULL ? open(path, flags, 0666) : STDOUT_FILENO;
    if (descriptor < 0) {
        message("cannot create %s: %s; check the folder and its permissions", path,
                strerror(errno));
        return NULL;
    }
    struct stat status;
    struct sink *sink = allocate(1, sizeof *sink);
    sink->name = path != NULL ? path : "standard output";
    sink->descriptor = descriptor;
    sink->own_file = path != NULL && fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
    sink->trailer = trailer != NULL ? trailer : "";
    return sink;
}

/* Gives how much was written; errno says why that is not all. */
static size_t write_buffer(struct sink *sink, size_t length)
{
    size_t done = 0;
    for (int stalls = 0; done < length;) {
        ssize_t put = sink->own_file ? pwrite(sink->descriptor, sink->buffer + done, length - done,
                                              sink->written + (off_t)done)
                                     : write(sink->descriptor, sink->buffer + done, length - done);
        if (put < 0 && errno == EAGAIN) {
            put = poll(&(struct pollfd){sink->descriptor, POLLOUT, 0}, 1, -1) < 0 ? -1 : 0;
        }
        if (put >= 0) {
            done += (size_t)put;
            stalls = 0;
        } else if (errno != EINTR || (stop_requested() && ++stalls >= STALLS_BEFORE_GIVING_UP)) {
            break;
        }
    }
    return done;
}

/* Cuts the file back to the last whole record that leaves room for the trailer. */
static void repair(struct sink *sink, size_t done)
{
    size_t trailer_length = strlen(sink->trailer);
    for (size_t i = 0; i < sink->record_count && sink->record_ends[i] + trailer_length <= done;
         i++) {
        sink->whole = sink->written + (off_t)sink->record_ends[i];
    }
    trailer_length = sink->whole > 0 ? trailer_length : 0;
    if (ftruncate(sink->descriptor, sink->whole + (off_t)trailer_length) != 0 ||
        pwrite(sink->descriptor, sink->trailer, trailer_length, sink->whole) < 0) {
        message("%s may end inside a record: %s", sink->name, strerror(errno));
    }
}

static void give_up(struct sink *sink, int error)
{
    sink->state = error == EPIPE || error == EINTR ? SINK_READER_GONE : SINK_FAILED;
    if (error == EINTR) {
        message("%s is not being read, so its last records are left out", sink->name);
    } else if (error == ENOSPC || error == EDQUOT || error == EFBIG) {
        message("cannot write %s: %s; free some space or write elsewhere%s", sink->name,
                strerror(error), sink->own_file ? ". The records already in it are whole" : "");
    } else if (error != EPIPE) {
        message("cannot write %s: %s", sink->name, strerror(error));
    }
}

void sink_flush(struct sink *sink)
{
    if (sink->state == SINK_OPEN && sink->length > 0) {
        size_t trailer_length = sink->own_file ? strlen(sink->trailer) : 0;
        memcpy(sink->buffer + sink->length, sink->trailer, trailer_length);
        size_t done = write_buffer(sink, sink->length + trailer_length);
        if (done < sink->length + trailer_length) {
            give_up(sink, errno);
            if (sink->own_file) {
                repair(sink, done);
            }
        } else if (sink->record_count > 0) {
            sink->whole = sink->written + (off_t)sink->record_ends[sink->record_count - 1];
        }
        sink->written += (off_t)sink->length;
    }
    sink->length = 0;
    sink->record_count = 0;
}

void sink_write_large(struct sink *sink, const char *bytes, size_t length)
{
    while (length > 0) {
        if (sink->length == SINK_CAPACITY) {
            sink_flush(sink);
        }
        size_t part = smaller(length, SINK_CAPACITY - sink->length);
        memcpy(sink->buffer + sink->length, bytes, part);
        sink->length += part;
        bytes += part;
        length -= part;
    }
}

void sink_format(struct sink *sink, const char *format, ...)
{
    char buffer[2048];
    struct text text = TEXT_ON(buffer);
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&text, format, arguments);
    va_end(arguments);
    sink_write(sink, buffer, text.length);
}

void sink_end_record(struct sink *sink)
{
    sink->record_ends[sink->record_count++] = sink->length;
    if (sink->record_count == MOST_BUFFERED_RECORDS || sink->length >= SINK_CAPACITY / 2) {
        sink_flush(sink);
    }
}

bool sink_close(struct sink *sink)
{
    if (!sink->own_file) {
        sink_add(sink, sink->trailer);
    }
    sink_flush(sink);
    if (sink->descriptor > STDERR_FILENO && close(sink->descriptor) != 0 &&
        sink->state == SINK_OPEN) {
        give_up(sink, errno);
    }
    bool written = sink->state != SINK_FAILED;
    free(sink);
    return written;
}
