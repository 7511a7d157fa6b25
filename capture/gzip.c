#include "capture/gzip.h"

#include "core/message.h"
#include "platform/stop.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { GZIP_WINDOW = 16 + MAX_WBITS };

/* One exchange, repeated for ever, expands about 500 times, and one byte 1030 times. */
enum { MAX_EXPANSION = 600, UNCHECKED_LENGTH = 4 << 20 };

struct gzip {
    z_stream stream;
    bool at_boundary; /* files that were joined have several members */
    uint64_t packed_length, unpacked_length;
    uint8_t packed[sizeof((struct input *)NULL)->buffer];
};

bool gzip_start(struct input *input)
{
    if (input->end < 4 || memcmp(input->buffer, "\x1F\x8B\x08", 3) != 0 ||
        input->buffer[3] >= 0x20) {
        return false;
    }
    struct gzip *gzip = input->gzip = allocate(1, sizeof *gzip);
    gzip->stream.next_in = memcpy(gzip->packed, input->buffer, input->end);
    gzip->stream.avail_in = (uInt)input->end;
    input->end = 0;
    input->ended = inflateInit2(&gzip->stream, GZIP_WINDOW) != Z_OK;
    input->failed =
        input->failed || (input->ended && !fail("cannot unpack %s: out of memory", input->name));
    return true;
}

void gzip_stop(struct input *input)
{
    if (input->gzip != NULL) {
        inflateEnd(&input->gzip->stream);
    }
    free(input->gzip);
}

size_t gzip_read(struct input *input, uint8_t *bytes, size_t capacity)
{
    struct gzip *gzip = input->gzip;
    z_stream *stream = &gzip->stream;
    stream->next_out = bytes;
    stream->avail_out = (uInt)capacity;
    while (stream->avail_out == capacity && !input->failed && !stop_requested()) {
        gzip->packed_length += stream->avail_in;
        int status = inflate(stream, Z_NO_FLUSH);
        gzip->packed_length -= stream->avail_in;
        if (status == Z_STREAM_END) {
            gzip->at_boundary = inflateReset(stream) == Z_OK;
        } else if (status == Z_BUF_ERROR) {
            stream->next_in = gzip->packed;
            stream->avail_in = (uInt)input_read_bytes(input, gzip->packed, sizeof gzip->packed);
            if (stream->avail_in == 0 && gzip->at_boundary) {
                break;
            }
            input->failed = stream->avail_in == 0 && !stop_requested();
        } else {
            gzip->at_boundary = false;
            input->failed = status != Z_OK;
        }
        if (input->failed) {
            message("%s is cut short or damaged (gzip: %s); what came before was read", input->name,
                    stream->msg != NULL ? stream->msg : "it ends early");
        }
    }
    gzip->unpacked_length += capacity - stream->avail_out;
    if (gzip->unpacked_length > UNCHECKED_LENGTH &&
        gzip->unpacked_length > MAX_EXPANSION * gzip->packed_length && !input->failed) {
        input->failed = !fail("%s expands more than %d times, as no capture does; the rest is not "
                              "read. If it is one, unpack it first",
                              input->name, MAX_EXPANSION);
    }
    return capacity - stream->avail_out;
}
