/* Input that is compressed with gzip, through zlib. */
#ifndef CAPTURE_GZIP_H
#define CAPTURE_GZIP_H

#include "capture/input.h"

/* If the input starts with a gzip header, returns true, and later reads give decompressed data. */
bool gzip_start(struct input *input);
void gzip_stop(struct input *input);

/* As input_read_bytes(). */
size_t gzip_read(struct input *input, uint8_t *bytes, size_t capacity);

#endif
