#include "output/compressor.h"

#include "core/message.h"

#include <stdlib.h>
#include <strings.h>

#define ZLIB_CONST
#include <zlib.h>

enum { GZIP_WINDOW = 16 + MAX_WBITS, MEMORY_LEVEL = 8, ROOM_FOR_ENDING = 512 };

/* Large pieces come from a fast bus or a file, where speed matters; small ones from a slow bus. */
enum { LARGE_PIECE = 1 << 15, FAST_LEVEL = 2, THOROUGH_LEVEL = 8 };

struct compressor {
    z_stream stream;
    size_t capacity;
    char packed[];
};

struct compressor *compressor_new(size_t largest_piece)
{
    size_t capacity = 2 * largest_piece;
    struct compressor *compressor = allocate(1, sizeof *compressor + capacity + ROOM_FOR_ENDING);
    compressor->capacity = capacity;
    if (deflateInit2(&compressor->stream, THOROUGH_LEVEL, Z_DEFLATED, GZIP_WINDOW, MEMORY_LEVEL,
                     Z_DEFAULT_STRATEGY) != Z_OK) {
        message("out of memory");
        exit(EXIT_FAILURE);
    }
    return compressor;
}

void compressor_free(struct compressor *compressor)
{
    if (compressor != NULL) {
        deflateEnd(&compressor->stream);
    }
    free(compressor);
}

char *compressor_pack(struct compressor *compressor, const char *piece, size_t *length)
{
    z_stream *stream = &compressor->stream;
    stream->next_out = (Bytef *)compressor->packed;
    stream->avail_out = (uInt)compressor->capacity;
    deflateParams(stream, *length >= LARGE_PIECE ? FAST_LEVEL : THOROUGH_LEVEL, Z_DEFAULT_STRATEGY);
    stream->next_in = (const Bytef *)piece;
    stream->avail_in = (uInt)*length;
    deflate(stream, Z_SYNC_FLUSH);
    *length = compressor->capacity - stream->avail_out;
    return compressor->packed;
}

static char *put_little(char *at, uLong value, size_t width)
{
    for (size_t i = 0; i < width; i++) {
        *at++ = (char)(value >> 8 * i & 0xFF);
    }
    return at;
}

/* A last block that is not compressed:  01  length(2)  ~length(2)  text;  then  CRC(4)  size(4) */
size_t compressor_ending(const struct compressor *compressor, const char *last_text, char *ending)
{
    uInt length = (uInt)strlen(last_text);
    char *at = put_little(put_little(put_little(ending, 1, 1), length, 2), ~length, 2);
    at = mempcpy(at, last_text, length);
    at = put_little(at, crc32(compressor->stream.adler, (const Bytef *)last_text, (uInt)length), 4);
    return (size_t)(put_little(at, compressor->stream.total_in + length, 4) - ending);
}

bool is_gzip_name(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot != NULL && strcasecmp(dot, ".gz") == 0;
}
