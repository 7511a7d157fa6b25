/* Input that is compressed with gzip, through zlib. */
#ifndef CAPTURE_GZIP_H
#define CAPTURE_GZIP_H

#include "capture/input.h"

/* If the input's head is gzip, it takes that over, and the input goes on with what is inside. */
bool gzip_start(struct input *input);
void gzip_stop(struct input *input);

/* As input_read_bytes(). */
size_t gzip_read(struct input *input, uint8_t *bytes, size_t capacity);

#endif
